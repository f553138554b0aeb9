// The one connection to the mail server, which is kept open and reused.
import { isDeepStrictEqual } from "node:util";
import { createTransport, type SendMailOptions } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared/index.js";
import type SMTPPool from "nodemailer/lib/smtp-pool/index.js";
import { patienceMs } from "@/lib/platform/host/environment";
import type { Host } from "@/lib/platform/host/host";
import { systemClock } from "@/lib/platform/host/system-clock";
import {
  mailSettings,
  saveMailSettings,
  type MailSettings,
  type MailSignIn,
} from "@/lib/platform/outbox/settings";
import { askForToken } from "./sign-in";

export interface Mailer {
  settings: MailSettings;
  perMinute: number;
  perDay?: number;
  send(from: string, message: SendMailOptions): Promise<unknown>;
  close(): void;
}

/** What the large providers publish for one mailbox. Google Workspace allows 2,000 a day. */
export function usualLimits(server: string): { perMinute: number; perDay?: number } {
  if (/(office365|outlook)\.com$/i.test(server)) return { perMinute: 30, perDay: 10_000 };
  return /(gmail|googlemail)\.com$/i.test(server)
    ? { perMinute: 30, perDay: 500 }
    : { perMinute: 300 };
}

/** Microsoft hands out a new refresh token with each use, and only the latest is sure to last. */
function signedIn(
  user: string | undefined,
  signIn: MailSignIn,
  onRenewed: () => void,
): SMTPPool.Options["auth"] {
  return {
    type: "OAuth2",
    user,
    provisionCallback(_user, _renew, done) {
      askForToken(signIn, {
        grant_type: "refresh_token",
        refresh_token: signIn.refreshToken ?? "",
      }).then(
        ({ access_token, refresh_token = signIn.refreshToken, expires_in }) => {
          if (refresh_token !== signIn.refreshToken) {
            signIn.refreshToken = refresh_token;
            onRenewed();
          }
          done(null, access_token, systemClock().getTime() + (expires_in - 60) * 1000);
        },
        (error: Error) => done(error, "", 0),
      );
    },
  };
}

export function openMailer(settings: MailSettings, onRenewed = () => {}): Mailer {
  // Given a URL, nodemailer would drop every other option.
  const given = parseConnectionUrl(settings.smtpUrl) as SMTPPool.Options;
  const transport = createTransport({
    // A password is never sent before the connection is encrypted, unless the URL itself says so.
    requireTLS: given.auth !== undefined && !given.secure,
    connectionTimeout: patienceMs(10_000),
    greetingTimeout: patienceMs(10_000),
    socketTimeout: patienceMs(30_000),
    ...given,
    ...(settings.signIn && { auth: signedIn(given.auth?.user, settings.signIn, onRenewed) }),
    pool: true,
    maxConnections: 1,
    maxMessages: Infinity,
    maxRequeues: 1,
  } as SMTPPool.Options);
  const usual = usualLimits(given.host ?? "");
  return {
    settings,
    perMinute: settings.perMinute ?? usual.perMinute,
    perDay: settings.perDay ?? usual.perDay,
    send: (name, message) =>
      transport.sendMail({ ...message, from: { name, address: settings.from } }),
    close: () => transport.close(),
  };
}

/** The mailer for the settings as they now stand. `open` is kept if they have not changed, and closed if they have. */
export function mailerFor(host: Host, env = process.env, open?: Mailer): Mailer | undefined {
  const settings = mailSettings(host, env);
  if (open && isDeepStrictEqual(open.settings, settings)) return open;
  open?.close();
  const isStillInUse = () =>
    mailSettings(host, env)?.signIn?.clientSecret === settings?.signIn?.clientSecret;
  return settings && openMailer(settings, () => isStillInUse() && saveMailSettings(host, settings));
}

export interface SmtpError extends Error {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

/** What is wrong with the server, and what to do about it. */
export function describeMailFault({ code, message, responseCode = 0 }: SmtpError): string {
  const said = `It said: ${message}`;
  if (/refused the sign-in|for a sign-in/.test(message)) return message;
  if (code === "ETLS")
    return `The mail server offers no encryption, so the password was not sent. Check the port under Settings → Mail. ${said}`;
  if (code === "EAUTH" && responseCode >= 500)
    return `The mail server refused the sign-in. Enter it again under Settings → Mail; Microsoft 365 no longer takes a password. ${said}`;
  if (responseCode >= 500)
    return `The mail server will not send our mail. Ask its provider whether this sender is allowed, or is over a limit. ${said}`;
  return responseCode >= 400
    ? `The mail server asks us to wait. If this lasts, lower the rate under Settings → Mail. ${said}`
    : `The mail server cannot be reached. Check its name and port under Settings → Mail. ${said}`;
}
