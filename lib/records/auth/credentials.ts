// Proving who you are, and changing how.
import { eq } from "drizzle-orm";
import { oneTimeLinks, type Journey } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Locale } from "@/lib/core/locales";
import { audited, type Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { queuePersonalMail } from "@/lib/platform/outbox/outbox";
import { canMailLinks, mailSettings } from "@/lib/platform/outbox/settings";
import { limitGuesses } from "./limits";
import { dropLinks, findLink, openLinks, sendLink, spendLink } from "./links";
import { endSessions } from "./sessions";
import { acceptCode, hasTotp } from "./totp";
import {
  changeUser,
  createUser,
  hashPassword,
  isPassword,
  plainEmail,
  userByEmail,
  userWithPassword,
  type User,
} from "./users";

export interface Attempt {
  email: string;
  password: string;
  code?: string;
  /** The address that it came from. */
  source: string;
}

/** An unknown address is refused, and limited, exactly as a wrong password is. */
export async function authenticate(
  host: Host,
  { email, password, code, source }: Attempt,
): Promise<User> {
  const who = ["sign in", plainEmail(email)];
  async function check() {
    const user = await userWithPassword(host, email, password);
    try {
      if (!user) throw new ResidentRefusal("wrongPassword", "password");
      if (!hasTotp(host, user)) return user;
      if (!code) return undefined;
      acceptCode(host, user, code);
      return user;
    } catch (error) {
      const known = userByEmail(host, email);
      if (known) audited({ ...host, actor: known.email }, "sign in refused", null, () => undefined);
      throw error;
    }
  }
  const user = await limitGuesses(host, [...who, source], () =>
    limitGuesses(host, who, check, "anywhere"),
  );
  if (!user) throw new ResidentRefusal("codeNeeded", "code");
  return user;
}

/** For a change that a borrowed session must not be able to make. */
export async function confirmPassword(host: Host, user: User, password: string): Promise<void> {
  await limitGuesses(host, ["password", user.email], async () => {
    if (!(await userWithPassword(host, user.email, password)))
      throw new ResidentRefusal("currentPassword", "currentPassword");
  });
}

export async function hashNewPassword(password: string, email: string): Promise<string> {
  const { dictionary } = await import("@zxcvbn-ts/language-common");
  const plain = password.toLowerCase();
  const isWeak =
    /^(.{1,4})\1{2,}.{0,3}$/.test(plain) ||
    plain === plainEmail(email) ||
    dictionary["passwords-common"].includes(plain);
  if (isWeak) throw new ResidentRefusal("commonPassword", "password");
  return hashPassword(password);
}

/** After any change to how someone signs in: every session and emailed way in ends, and they are told. */
export function credentialsChanged(host: Host, user: User, language: Locale): void {
  endSessions(host, user);
  for (const kind of ["reset", "sign_in"] as const)
    dropLinks(host, openLinks(host, { kind }, eq(oneTimeLinks.email, user.email)));
  if (mailSettings(host))
    queuePersonalMail(host, user.email, { kind: "personal", about: "changed", language });
}

export function setPassword(host: Host, user: User, passwordHash: string, language: Locale): void {
  changeUser(host, user, { passwordHash });
  credentialsChanged(host, user, language);
}

export function offerReset(host: Host, email: string, language: Locale, journey?: Journey): void {
  if (canMailLinks(host) && userByEmail(host, email))
    sendLink(host, email, { kind: "reset", journey }, language);
}

export function resetPassword(
  host: Host,
  token: string,
  passwordHash: string,
  language: Locale,
): void {
  const { email, isMailed } = spendLink(host, token, "reset");
  const user = mustExist(userByEmail(host, email));
  if (isMailed) changeUser(host, user, { isVerified: true });
  setPassword(host, user, passwordHash, language);
}

/** Nothing exists until the link is followed, and only the address's owner learns whether it was taken. */
export function offerRegistration(
  host: Host,
  { email, ...person }: { email: string; name: string; passwordHash: string },
  language: Locale,
  journey?: Journey,
): void {
  if (userByEmail(host, email))
    queuePersonalMail(host, email, {
      kind: "personal",
      about: "registered",
      language,
      utility: journey?.utility,
    });
  else sendLink(host, email, { kind: "register", ...person, journey }, language);
}

/** The password is asked for again, so that nobody confirms a sign-in that someone else began. */
export async function confirmRegistration(
  host: Host,
  token: string,
  password: string,
): Promise<User> {
  const link = findLink(host, token, "register");
  if (!link) throw new ResidentRefusal("linkExpired");
  const { name, passwordHash } = link.purpose;
  if (!(await isPassword(passwordHash, password)))
    throw new ResidentRefusal("wrongPassword", "password");
  return audited({ ...host, actor: link.email }, "register", null, () => {
    spendLink(host, token, "register");
    return createUser(host, { email: link.email, name, passwordHash, isVerified: true });
  });
}
