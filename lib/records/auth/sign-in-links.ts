// Signing in by an emailed link, in place of a password.
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { oneTimeLinks, type Journey } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Locale } from "@/lib/core/locales";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { limitGuesses } from "./limits";
import { dropLinks, findLink, openLinks, sendLink, spendLink } from "./links";
import { acceptCode, hasTotp } from "./totp";
import { userByEmail, type User } from "./users";

/** Does nothing for an unknown address, and the caller answers the same either way. */
export function offerSignIn(host: Host, email: string, language: Locale, journey?: Journey): void {
  if (canMailLinks(host) && userByEmail(host, email))
    sendLink(host, email, { kind: "sign_in", journey }, language);
}

/**
 * The link stands for the password alone, and a wrong authenticator code does not spend it. It does not
 * mark the address verified, since whoever chose the password may not be the one who reads its mail.
 */
export async function authenticateByLink(host: Host, token: string, code?: string): Promise<User> {
  const link = findLink(host, token, "sign_in");
  if (!link) throw new ResidentRefusal("linkExpired");
  const user = mustExist(userByEmail(host, link.email));
  if (hasTotp(host, user)) {
    const check = () => acceptCode(host, user, code ?? "");
    await limitGuesses(host, ["sign in", user.email], check, "anywhere");
  }
  transaction(host.db, () => {
    spendLink(host, token, "sign_in");
    dropLinks(host, openLinks(host, { kind: "sign_in" }, eq(oneTimeLinks.email, user.email)));
  });
  return user;
}
