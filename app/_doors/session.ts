import "server-only";
import NextAuth, { CredentialsSignin } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { cache } from "react";
import { limitGuesses } from "@/lib/auth/limits";
import { userById, userWithPassword, type User } from "@/lib/auth/users";
import { demoUser } from "@/lib/demo/personas";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import { isDemo, liveHost } from "@/lib/installation/host";
import { secret } from "@/lib/installation/secrets";
import { found, NotFound } from "@/lib/refusal";
import { clientAddress } from "./client";

const host = () => liveHost("visitor");

/** The token carries an id and no more. What it may see is looked up on every request. */
const identify = (user: User | undefined) => (user ? { id: String(user.id) } : null);

const byPassword = Credentials({
  id: "password",
  async authorize({ email, password }) {
    const who = ["sign in", String(email).trim().toLowerCase(), await clientAddress()];
    const check = async () =>
      found(await userWithPassword(host(), String(email), String(password)));
    return limitGuesses(host(), who, check).then(identify, (error: unknown) => {
      if (error instanceof ResidentRefusal)
        throw Object.assign(new CredentialsSignin(), { code: error.key });
      if (error instanceof NotFound) return null;
      throw error;
    });
  },
});

const byPersona = Credentials({
  id: "demo",
  authorize: ({ persona }) => identify(demoUser(host(), String(persona))),
});

export const { handlers, auth, signIn, signOut } = NextAuth(() => ({
  secret: process.env.AUTH_SECRET || secret("session"),
  trustHost: true,
  pages: { signIn: "/sign-in" },
  providers: isDemo(host()) ? [byPassword, byPersona] : [byPassword],
  callbacks: {
    session: ({ session, token }) => ({ ...session, user: { id: token.sub } }),
  },
  logger: {
    error(error) {
      if (!(error instanceof CredentialsSignin)) console.error(error);
    },
  },
}));

export const currentUser = cache(async (): Promise<User | undefined> => {
  const id = (await auth())?.user?.id;
  return id ? userById(host(), Number(id)) : undefined;
});
