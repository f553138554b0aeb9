import NextAuth, { CredentialsSignin } from "next-auth";
import { decode } from "next-auth/jwt";
import Credentials from "next-auth/providers/credentials";
import { cookies, headers } from "next/headers";
import { cache } from "react";
import { demoUser } from "@/lib/demo/personas";
import { isDemo, liveHost } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import { secret } from "@/lib/platform/host/secrets";
import { ResidentRefusal, type ErrorKey } from "@/lib/platform/i18n/resident-refusal";
import { authenticate } from "@/lib/records/auth/credentials";
import { endSession, startSession, userInSession } from "@/lib/records/auth/sessions";
import { authenticateByLink } from "@/lib/records/auth/sign-in-links";
import type { User } from "@/lib/records/auth/users";
import { clientAddress } from "./client";

const host = () => liveHost("visitor");
const authSecret = () => process.env.AUTH_SECRET || secret("session");

/** The cookie carries a session's secret and no more. Who that is, and what they may see, is looked up on every request. */
const admit = async (user: User | undefined) =>
  user ? { id: startSession(host(), user, (await headers()).get("user-agent") ?? "") } : null;

function refuse(error: unknown): never {
  throw error instanceof ResidentRefusal
    ? Object.assign(new CredentialsSignin(), { code: error.key })
    : error;
}

const byPassword = Credentials({
  id: "password",
  async authorize({ email, password, code }) {
    const attempt = {
      email: String(email),
      password: String(password),
      code: String(code ?? ""),
      source: await clientAddress(),
    };
    return authenticate(host(), attempt).then(admit, refuse);
  },
});

const byLink = Credentials({
  id: "link",
  authorize: ({ token, code }) =>
    authenticateByLink(host(), String(token), String(code ?? "")).then(admit, refuse),
});

const byPersona = Credentials({
  id: "demo",
  authorize: ({ persona }) => admit(demoUser(host(), String(persona))),
});

export const { handlers, signIn, signOut } = NextAuth(() => ({
  secret: authSecret(),
  trustHost: true,
  pages: { signIn: "/sign-in" },
  providers: isDemo(host()) ? [byPassword, byPersona] : [byPassword, byLink],
  callbacks: { session: ({ session }) => ({ expires: session.expires }) },
  events: {
    signOut(message) {
      if ("token" in message && message.token?.sub) endSession(host(), message.token.sub);
    },
  },
  logger: {
    error(error) {
      if (!(error instanceof CredentialsSignin)) logError(error, "sign-in");
    },
  },
}));

export async function signInWith(
  credentials: ({ email: string; password: string } | { token: string }) & { code?: string },
): Promise<void> {
  const provider = "token" in credentials ? "link" : "password";
  await signIn(provider, { code: "", ...credentials, redirect: false }).catch((error: unknown) => {
    if (!(error instanceof CredentialsSignin)) throw error;
    const field = { wrongPassword: "password", codeNeeded: "code", wrongCode: "code" }[error.code];
    throw new ResidentRefusal(error.code as ErrorKey, field);
  });
}

const COOKIES = ["__Secure-authjs.session-token", "authjs.session-token"];

/** next-auth's `auth()` would halve the pages served a second, and a cookie always decrypts the same way. */
const decrypted = new Map<string, string>();
const MOST_DECRYPTED = 5000;

export async function sessionToken(): Promise<string | undefined> {
  const jar = await cookies();
  const [cookie] = COOKIES.flatMap((name) => jar.get(name) ?? []);
  if (!cookie?.value) return undefined;
  const { name: salt, value } = cookie;
  const token =
    decrypted.get(value) ??
    (await decode({ token: value, secret: authSecret(), salt }).catch(() => null))?.sub;
  if (decrypted.size >= MOST_DECRYPTED) decrypted.clear();
  if (token) decrypted.set(value, token);
  return token;
}

export const currentUser = cache(async (): Promise<User | undefined> => {
  const token = await sessionToken();
  return token ? userInSession(host(), token) : undefined;
});
