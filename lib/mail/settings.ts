import { z } from "zod";
import { isDemo, type Host } from "@/lib/installation/host";
import { Refusal } from "@/lib/refusal";

export interface MailSettings {
  smtpUrl: string;
  from: string;
}

/** How to send mail, if it is set up. The demo never sends any. */
export function mailSettings(host: Host, env = process.env): MailSettings | undefined {
  const { GALLONAGE_SMTP_URL: smtpUrl, GALLONAGE_MAIL_FROM: from = "" } = env;
  if (!smtpUrl || isDemo(host)) return undefined;
  if (!z.url({ protocol: /^smtps?$/ }).safeParse(smtpUrl).success) {
    throw new Refusal("GALLONAGE_SMTP_URL must look like smtps://user:password@mail.example.com.");
  }
  if (!z.email().safeParse(from).success) {
    throw new Refusal("Set GALLONAGE_MAIL_FROM to the address that mail is sent from.");
  }
  return { smtpUrl, from };
}

/** The portal's public address, for links in email and on bills. */
export function portalUrl(path: string): string | undefined {
  return URL.parse(path, process.env.GALLONAGE_URL || undefined)?.href;
}
