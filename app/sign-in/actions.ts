"use server";

import { z } from "zod";
import { limitForm } from "@/app/_doors/client";
import { journeyFields } from "@/app/_doors/journey";
import { getWords } from "@/app/_doors/language";
import { visitorAction } from "@/app/_doors/public";
import { residentAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { signInWith } from "@/app/_doors/session";
import type { Journey } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { audited, type Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import {
  confirmRegistration,
  hashNewPassword,
  offerRegistration,
  offerReset,
  resetPassword,
} from "@/lib/records/auth/credentials";
import { acceptInvitation, findInvitation } from "@/lib/records/auth/invitations";
import { destinationOf, readJourney, withJourney } from "@/lib/records/auth/journey";
import { countTry } from "@/lib/records/auth/limits";
import { findLink } from "@/lib/records/auth/links";
import { confirmOwner } from "@/lib/records/auth/owners";
import { offerSignIn } from "@/lib/records/auth/sign-in-links";
import { createUser, plainEmail, userByEmail } from "@/lib/records/auth/users";

const arrive = (host: Host, email: string, journey?: Journey) => ({
  goTo: destinationOf(host, mustExist(userByEmail(host, email)), journey),
});

export const signInAction = visitorAction(
  z.object({
    email: field.email,
    password: field.password,
    code: z.string().default(""),
    ...journeyFields,
  }),
  async (host, { email, password, code, ...typed }) => {
    await signInWith({ email, password, code });
    return arrive(host, email, readJourney(host, typed));
  },
);

/** Counted by address too, so that nobody's inbox can be flooded from many places. */
async function limitMail(host: Host, name: string, email: string): Promise<void> {
  await limitForm(host, name);
  await countTry(host, "guess", [name, plainEmail(email)]);
}

export const offerSignInAction = visitorAction(
  z.object({ email: field.email, ...journeyFields }),
  async (host, { email, ...typed }) => {
    await limitMail(host, "sign-in link", email);
    const [{ t, locale }, journey] = [await getWords(), readJourney(host, typed)];
    audited(host, "ask for sign-in link", null, () => offerSignIn(host, email, locale, journey));
    return { message: t("signIn.linkSent", { email }) };
  },
);

export const signInByLinkAction = visitorAction(
  z.object({ token: field.token, code: z.string().default("") }),
  async (host, { token, code }) => {
    await limitForm(host, "sign in by link");
    const link = findLink(host, token, "sign_in");
    if (!link) throw new ResidentRefusal("linkExpired");
    await signInWith({ token, code });
    return arrive(host, link.email, link.purpose.journey);
  },
);

export const registerAction = visitorAction(
  z.object({
    name: field.text("name"),
    email: field.email,
    password: field.newPassword,
    ...journeyFields,
  }),
  async (host, { name, email, password, ...typed }) => {
    await limitMail(host, "register", email);
    const journey = readJourney(host, typed);
    const person = { name, email, passwordHash: await hashNewPassword(password, email) };
    if (canMailLinks(host)) {
      const { t, locale } = await getWords();
      audited(host, "ask to register", null, () =>
        offerRegistration(host, person, locale, journey),
      );
      return { message: t("signIn.checkMail", { email }) };
    }
    audited(host, "register", { email }, () => createUser(host, person));
    await signInWith({ email, password });
    return arrive(host, email, journey);
  },
);

export const confirmRegistrationAction = visitorAction(
  z.object({ token: field.token, password: field.password }),
  async (host, { token, password }) => {
    await limitForm(host, "confirm");
    const journey = findLink(host, token, "register")?.purpose.journey;
    const { email } = await confirmRegistration(host, token, password);
    await signInWith({ email, password });
    return arrive(host, email, journey);
  },
);

export const offerResetAction = visitorAction(
  z.object({ email: field.email, ...journeyFields }),
  async (host, { email, ...typed }) => {
    await limitMail(host, "reset", email);
    const { t, locale } = await getWords();
    audited(host, "ask for reset", null, () =>
      offerReset(host, email, locale, readJourney(host, typed)),
    );
    return { message: t("signIn.sent", { email }) };
  },
);

export const resetPasswordAction = visitorAction(
  z.object({ token: field.token, password: field.newPassword }),
  async (host, { token, password }) => {
    const link = findLink(host, token, "reset");
    if (!link) throw new ResidentRefusal("linkExpired");
    const { email, purpose } = link;
    const [passwordHash, { locale }] = [await hashNewPassword(password, email), await getWords()];
    audited({ ...host, actor: email }, "reset password", null, () =>
      resetPassword(host, token, passwordHash, locale),
    );
    return { goTo: withJourney("/sign-in", purpose.journey, { changed: "yes" }) };
  },
);

export const joinAsNewAction = visitorAction(
  z.object({ token: field.token, name: field.text("name"), password: field.newPassword }),
  async (host, { token, name, password }) => {
    const email = findInvitation(host, token)?.email;
    if (!email) throw new ResidentRefusal("linkExpired");
    const passwordHash = await hashNewPassword(password, email);
    const path = audited({ ...host, actor: email }, "accept invitation", null, () =>
      acceptInvitation(host, token, { name, passwordHash }),
    );
    await signInWith({ email, password });
    return { goTo: path };
  },
);

export const acceptInvitationAction = residentAction(
  "accept invitation",
  z.object({ token: field.token }),
  ({ host, user }, { token }) => ({ goTo: acceptInvitation(host, token, user) }),
);

export const confirmOwnerAction = residentAction(
  "confirm owner",
  z.object({ token: field.token }),
  ({ host, user }, { token }) => ({ goTo: `/account/${confirmOwner(host, token, user)}` }),
);
