"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { sendTestMail } from "@/lib/output/mail/send";
import { Sensitive } from "@/lib/platform/host/sealing";
import { saveMailSettings } from "@/lib/platform/outbox/settings";
import { isOperator } from "@/lib/records/auth/users";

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
  from: field.email("the address that mail comes from"),
  portal: field.text("the portal’s address").pipe(
    z.url({
      protocol: /^https?$/,
      error: "Enter the portal’s address as https://water.example.com.",
    }),
  ),
});

const IMPLICIT_TLS_PORT = 465;

export const changeMailServerAction = staffAction(
  "change mail server",
  "configure",
  server,
  (office, { server, port, login, password, from, portal }) => {
    if (!isOperator(office))
      throw new Refusal("Only the person who set Gallonage up can change its mail server.");
    const credentials = login
      ? `${encodeURIComponent(login)}:${encodeURIComponent(password.reveal())}@`
      : "";
    // A password is never sent before the connection is encrypted.
    const smtpUrl = `${port === IMPLICIT_TLS_PORT ? "smtps" : "smtp"}://${credentials}${server}:${port}${login ? "?requireTLS=true" : ""}`;
    saveMailSettings(office, { smtpUrl, from }, new URL(portal).origin);
    return { message: "Saved. Now send a test message." };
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
