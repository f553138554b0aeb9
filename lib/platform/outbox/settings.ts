import { readEnvironment } from "@/lib/platform/host/environment";
import { isDemo, type Host } from "@/lib/platform/host/host";
import { seal, tryUnseal } from "@/lib/platform/host/sealing";
import { storedValue, storeValue } from "@/lib/platform/host/stored-values";

export type MailProvider = "microsoft" | "google";

/** The utility's own registration with a provider, and what its owner's sign-in granted. */
export interface MailSignIn {
  provider: MailProvider;
  /** Microsoft's id for the organization. */
  tenant?: string;
  clientId: string;
  clientSecret: string;
  refreshToken?: string;
}

export interface MailSettings {
  smtpUrl: string;
  from: string;
  signIn?: MailSignIn;
  /** Where the provider's usual limits are not this mailbox's. */
  perMinute?: number;
  perDay?: number;
}

/** How to send mail: from the environment, or else as the operator entered it. The demo never sends any. */
export function mailSettings(host: Host, env = process.env): MailSettings | undefined {
  if (isDemo(host)) return undefined;
  const { GALLONAGE_SMTP_URL, GALLONAGE_MAIL_FROM = "", ...limits } = readEnvironment(env);
  if (GALLONAGE_SMTP_URL) {
    const [perMinute, perDay] = [limits.GALLONAGE_MAIL_PER_MINUTE, limits.GALLONAGE_MAIL_PER_DAY];
    return { smtpUrl: GALLONAGE_SMTP_URL, from: GALLONAGE_MAIL_FROM, perMinute, perDay };
  }
  const {
    sealedUrl = "",
    sealedSignIn,
    from = "",
    perMinute,
    perDay,
  } = storedValue(host, "mail") ?? {};
  const smtpUrl = sealedUrl && tryUnseal("mail", sealedUrl);
  const signIn = sealedSignIn
    ? (JSON.parse(tryUnseal("mail", sealedSignIn) ?? "null") as MailSignIn | null)
    : null;
  return smtpUrl ? { smtpUrl, from, perMinute, perDay, signIn: signIn ?? undefined } : undefined;
}

export function saveMailSettings(host: Host, { smtpUrl, signIn, ...plain }: MailSettings): void {
  const sealedSignIn = signIn && seal("mail", JSON.stringify(signIn));
  storeValue(host, "mail", { ...plain, sealedUrl: seal("mail", smtpUrl), sealedSignIn });
}

/** An address on the portal, for links in email and on bills. */
export function portalUrl(host: Pick<Host, "db">, path: string): string | undefined {
  return URL.parse(path, process.env.GALLONAGE_URL || storedValue(host, "portal"))?.href;
}

/** A link in an email needs both a mail server and the portal's address. */
export const canMailLinks = (host: Host) =>
  mailSettings(host) !== undefined && portalUrl(host, "/") !== undefined;
