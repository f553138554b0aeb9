import { readEnvironment } from "@/lib/platform/host/environment";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { seal, tryUnseal } from "@/lib/platform/host/sealing";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";

export interface MailSettings {
  smtpUrl: string;
  from: string;
}

/** How to send mail: from the environment, or else as the operator entered it. The demo never sends any. */
export function mailSettings(host: Host, env = process.env): MailSettings | undefined {
  if (isDemo(host)) return undefined;
  const { GALLONAGE_SMTP_URL, GALLONAGE_MAIL_FROM = "" } = readEnvironment(env);
  if (GALLONAGE_SMTP_URL) return { smtpUrl: GALLONAGE_SMTP_URL, from: GALLONAGE_MAIL_FROM };
  const saved = storedValue(host, "mail");
  const smtpUrl = saved && tryUnseal("mail", saved.sealedUrl);
  return smtpUrl ? { smtpUrl, from: saved.from } : undefined;
}

export function saveMailSettings(
  host: Host,
  { smtpUrl, from }: MailSettings,
  portal: string,
): void {
  storeValue(host, "mail", { sealedUrl: seal("mail", smtpUrl), from });
  storeValue(host, "portal", portal);
  storeValue(host, "mailTestedOn", "");
}

/** An address on the portal, for links in email and on bills. */
export function portalUrl(host: Pick<Host, "db">, path: string): string | undefined {
  return URL.parse(path, process.env.GALLONAGE_URL || storedValue(host, "portal"))?.href;
}

/** A link in an email needs both a mail server and the portal's address. */
export const canMailLinks = (host: Host) =>
  mailSettings(host) !== undefined && portalUrl(host, "/") !== undefined;
