"use server";

import { z } from "zod";
import { chooseWords } from "@/app/_doors/language";
import { visitorAction } from "@/app/_doors/public";
import { signIn, signOut } from "@/app/_doors/session";
import { LOCALES } from "@/lib/core/locales";
import { orNotFound } from "@/lib/core/refusal";
import { demoUser } from "@/lib/demo/personas";
import { accountsOf } from "@/lib/records/auth/access";
import { destinationOf, ownPath } from "@/lib/records/auth/journey";

export const chooseLanguageAction = visitorAction(
  z.object({ language: z.enum(LOCALES) }),
  async (_, { language }) => {
    await chooseWords(language);
    return {};
  },
);

export const enterDemoAction = visitorAction(
  z.object({ persona: z.string(), next: z.string().optional() }),
  async (host, { persona, next }) => {
    const user = orNotFound(demoUser(host, persona));
    await signIn("demo", { persona, redirect: false });
    // The landlord is there to show the list of accounts.
    const [home] = persona === "landlord" ? [] : accountsOf(host, user);
    const asked = ownPath(next) ?? (home && `/account/${home.id}`);
    return { goTo: destinationOf(host, user, { next: asked }) };
  },
);

export const signOutAction = visitorAction(z.object({}), async () => {
  await signOut({ redirect: false });
  return { goTo: "/" };
});
