"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { beginMailSignIn, sendTestMail, tryAndSaveMail } from "@/lib/output/channels/email/set-up";
import { PROVIDERS } from "@/lib/output/channels/email/sign-in";
import { Sensitive } from "@/lib/platform/host/sealing";
import { storeValue } from "@/lib/platform/host/stored-values";
import type { Office } from "@/lib/platform/office/office";
import { portalUrl, type MailProvider } from "@/lib/platform/outbox/settings";
import { isOperator } from "@/lib/records/auth/users";

const sending = {
  from: field.email("the address that mail comes from"),
  perMinute: field.optional(field.whole("the messages a minute", 1, 10_000)),
  perDay: field.optional(field.whole("the messages a day", 1, 10_000_000)),
  portal: field.text("the portal’s address").pipe(
    z.url({
      protocol: /^https?$/,
      error: "Enter the portal’s address as https://water.example.com.",
    }),
  ),
};

/** The address is kept even if the mail server then fails, since bills and texts need it too. */
function savePortal(office: Office, portal: string): void {
  if (!isOperator(office))
    throw new Refusal(
      "Only the person who set Gallonage up can change its mail server or address.",
    );
  storeValue(office, "portal", new URL(portal).origin);
}

export const changePortalAction = staffAction(
  "change public address",
  "configure",
  z.object({ portal: sending.portal }),
  (office, { portal }) => {
    savePortal(office, portal);
    return { message: "Saved." };
  },
);

const server = z.object({
  server: field
    .text("the mail server")
    .regex(
      /^[a-z\d]([a-z\d.-]*[a-z\d])?$/i,
      "Enter the server’s name alone, such as mail.example.com.",
    ),
  port: field.whole("the port", 1, 65_535),
  login: field.optional(field.text("the user name")),
  password: z
    .string()
    .default("")
    .transform((typed) => new Sensitive(typed)),
  ...sending,
});

const IMPLICIT_TLS_PORT = 465;

export const changeMailServerAction = staffAction(
  "change mail server",
  "configure",
  server,
  (office, { server, port, login, password, portal, ...sending }) => {
    savePortal(office, portal);
    const credentials = login
      ? `${encodeURIComponent(login)}:${encodeURIComponent(password.reveal())}@`
      : "";
    // A password is never sent before the connection is encrypted.
    const smtpUrl = `${port === IMPLICIT_TLS_PORT ? "smtps" : "smtp"}://${credentials}${server}:${port}${login ? "?requireTLS=true" : ""}`;
    return {
      async afterward() {
        await tryAndSaveMail(office, { smtpUrl, ...sending });
        return {
          message: `Saved. The server took a test message for ${office.actor}. Check that it arrives.`,
        };
      },
    };
  },
);

export const signInToMailAction = staffAction(
  "sign in to a mail provider",
  "configure",
  z.object({
    provider: field.choice("a provider", Object.keys(PROVIDERS) as MailProvider[]),
    tenant: field.optional(field.text("the tenant ID")),
    clientId: field.text("the client ID"),
    clientSecret: field.text("the client secret").transform((secret) => new Sensitive(secret)),
    ...sending,
  }),
  (office, { provider, tenant, clientId, clientSecret, portal, ...sending }) => {
    savePortal(office, portal);
    const smtpUrl = `smtp://${encodeURIComponent(sending.from)}@${PROVIDERS[provider].server}:587`;
    const signIn = { provider, tenant, clientId, clientSecret: clientSecret.reveal() };
    const redirectUri = mustExist(
      portalUrl(office, staffPath(office, "settings", "mail", "signed-in")),
    );
    return { goTo: beginMailSignIn(office, { ...sending, smtpUrl, signIn }, redirectUri) };
  },
);

export const sendTestMessageAction = staffAction(
  "send test message",
  "configure",
  z.object({}),
  (office) => ({
    async afterward() {
      await sendTestMail(office);
      return { message: `The server took a message for ${office.actor}. Check that it arrives.` };
    },
  }),
);
