"use server";

import { CredentialsSignin } from "next-auth";
import { cookies } from "next/headers";
import { z } from "zod";
import { limitForm } from "@/app/_doors/client";
import { officesOf } from "@/lib/auth/access";
import { createUser, hashPassword, SHORTEST_PASSWORD, userByEmail } from "@/lib/auth/users";
import { LOCALES } from "@/lib/i18n/locales";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import { audited, isDemo } from "@/lib/installation/host";
import { found, NotFound } from "@/lib/refusal";
import { LANGUAGE_COOKIE } from "./_doors/language";
import { visitorAction } from "./_doors/public";
import * as field from "./_doors/resident-fields";
import { signIn, signOut } from "./_doors/session";

const A_YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export const chooseLanguage = visitorAction(
  z.object({ language: z.enum(LOCALES) }),
  async (_, { language }) => {
    (await cookies()).set(LANGUAGE_COOKIE, language, {
      maxAge: A_YEAR_IN_SECONDS,
      sameSite: "lax",
    });
    return {};
  },
);

export const enter = visitorAction(
  z.object({ email: field.email, password: z.string().min(1, field.say("password")) }),
  async (host, credentials) => {
    await signIn("password", { ...credentials, redirect: false }).catch((error: unknown) => {
      if (!(error instanceof CredentialsSignin)) throw error;
      throw error.code === "too_many_tries"
        ? new ResidentRefusal("too_many_tries")
        : new ResidentRefusal("wrongPassword", "password");
    });
    const isStaff = officesOf(host, found(userByEmail(host, credentials.email))).length > 0;
    return { goTo: isStaff ? "/staff" : "/account" };
  },
);

export const enterDemo = visitorAction(
  z.object({ persona: z.enum(["resident", "staff"]) }),
  async (host, { persona }) => {
    if (!isDemo(host)) throw new NotFound();
    await signIn("demo", { persona, redirect: false });
    return { goTo: persona === "staff" ? "/staff" : "/account" };
  },
);

export const register = visitorAction(
  z.object({
    name: field.text("name"),
    email: field.email,
    password: z
      .string()
      .min(SHORTEST_PASSWORD, field.say("shortPassword"))
      .max(200, field.say("tooLong")),
  }),
  async (host, { name, email, password }) => {
    await limitForm(host, "register");
    const passwordHash = await hashPassword(password);
    audited(host, "register", { email }, () => createUser(host, { name, email, passwordHash }));
    await signIn("password", { email, password, redirect: false });
    return { goTo: "/account/link" };
  },
);

export const leave = visitorAction(z.object({}), async () => {
  await signOut({ redirect: false });
  return { goTo: "/" };
});
