"use server";

import { z } from "zod";
import { chooseWords } from "@/app/_doors/language";
import { visitorAction } from "@/app/_doors/public";
import { signIn, signOut } from "@/app/_doors/session";
import { mustExist } from "@/lib/core/invariant";
import { LOCALES } from "@/lib/core/locales";
import { NotFound } from "@/lib/core/refusal";
import { demoUser } from "@/lib/demo/personas";
import { isDemo } from "@/lib/platform/host/host";
import { accountsOf } from "@/lib/records/auth/access";

export const chooseLanguageAction = visitorAction(
  z.object({ language: z.enum(LOCALES) }),
  async (_, { language }) => {
    await chooseWords(language);
    return {};
  },
);

export const enterDemoAction = visitorAction(
  z.object({ persona: z.enum(["resident", "staff"]) }),
  async (host, { persona }) => {
    if (!isDemo(host)) throw new NotFound();
    await signIn("demo", { persona, redirect: false });
    const [home] = accountsOf(host, mustExist(demoUser(host, persona)));
    return { goTo: persona === "staff" ? "/staff" : `/account/${home?.id ?? ""}` };
  },
);

export const signOutAction = visitorAction(z.object({}), async () => {
  await signOut({ redirect: false });
  return { goTo: "/" };
});
