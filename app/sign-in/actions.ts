"use server";

import { z } from "zod";
import { limitForm } from "@/app/_doors/client";
import { getWords } from "@/app/_doors/language";
import { visitorAction } from "@/app/_doors/public";
import { residentAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { signInWith } from "@/app/_doors/session";
import { mustExist } from "@/lib/core/invariant";
import { audited, type Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { officesOf } from "@/lib/records/auth/access";
import {
  confirmRegistration,
  hashNewPassword,
  offerRegistration,
  offerReset,
  resetPassword,
} from "@/lib/records/auth/credentials";
import { acceptInvitation, findInvitation } from "@/lib/records/auth/invitations";
import { countTry } from "@/lib/records/auth/limits";
import { findLink } from "@/lib/records/auth/links";
import { createUser, plainEmail, userByEmail } from "@/lib/records/auth/users";

export const signInAction = visitorAction(
  z.object({
    email: field.email,
    password: field.password,
    code: z.string().default(""),
    invitation: field.token.optional().catch(undefined),
  }),
  async (host, { invitation, ...credentials }) => {
    await signInWith(credentials);
    if (invitation) return { goTo: `/sign-in/join/${invitation}` };
    return {
      goTo:
        officesOf(host, mustExist(userByEmail(host, credentials.email))).length > 0
          ? "/staff"
          : "/account",
    };
  },
);

/** Counted by address too, so that nobody's inbox can be flooded from many places. */
async function limitMail(host: Host, name: string, email: string): Promise<void> {
  await limitForm(host, name);
  await countTry(host, "guess", [name, plainEmail(email)]);
}

export const registerAction = visitorAction(
  z.object({ name: field.text("name"), email: field.email, password: field.newPassword }),
  async (host, { name, email, password }) => {
    await limitMail(host, "register", email);
    const person = { name, email, passwordHash: await hashNewPassword(password, email) };
    if (canMailLinks(host)) {
      const { t, locale } = await getWords();
      audited(host, "ask to register", null, () => offerRegistration(host, person, locale));
      return { message: t("signIn.checkMail", { email }) };
    }
    audited(host, "register", { email }, () => createUser(host, person));
    await signInWith({ email, password });
    return { goTo: "/account/link" };
  },
);

export const confirmRegistrationAction = visitorAction(
  z.object({ token: field.token, password: field.password }),
  async (host, { token, password }) => {
    await limitForm(host, "confirm");
    await signInWith({ email: (await confirmRegistration(host, token, password)).email, password });
    return { goTo: "/account/link" };
  },
);

export const offerResetAction = visitorAction(
  z.object({ email: field.email }),
  async (host, { email }) => {
    await limitMail(host, "reset", email);
    const { t, locale } = await getWords();
    audited(host, "ask for reset", null, () => offerReset(host, email, locale));
    return { message: t("signIn.sent", { email }) };
  },
);

export const resetPasswordAction = visitorAction(
  z.object({ token: field.token, password: field.newPassword }),
  async (host, { token, password }) => {
    const email = findLink(host, token, "reset")?.email;
    if (!email) throw new ResidentRefusal("linkExpired");
    const [passwordHash, { locale }] = [await hashNewPassword(password, email), await getWords()];
    audited({ ...host, actor: email }, "reset password", null, () =>
      resetPassword(host, token, passwordHash, locale),
    );
    return { goTo: "/sign-in?changed=yes" };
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
