"use server";

import { z } from "zod";
import { credentialAction, residentAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import { orNotFound } from "@/lib/core/refusal";
import { credentialsChanged, hashNewPassword, setPassword } from "@/lib/records/auth/credentials";
import { endOwnSession, endSessions } from "@/lib/records/auth/sessions";
import { acceptCode, beginTotp, pendingTotp, removeTotp } from "@/lib/records/auth/totp";

const SIGN_IN_AGAIN = { goTo: "/sign-in?changed=yes" };

export const changePasswordAction = credentialAction(
  "change password",
  z.object({ password: field.newPassword }),
  async ({ host, user }, { password }, language) => {
    const passwordHash = await hashNewPassword(password, user.email);
    return () => {
      setPassword(host, user, passwordHash, language);
      return SIGN_IN_AGAIN;
    };
  },
);

export const beginAuthenticatorAction = credentialAction(
  "begin authenticator",
  z.object({}),
  async ({ host, user }) =>
    () => {
      beginTotp(host, user);
      return {};
    },
);

export const addAuthenticatorAction = residentAction(
  "add authenticator",
  z.object({ code: field.text("wrongCode"), language: z.enum(LOCALES).default("en") }),
  ({ host, user }, { code, language }) => {
    orNotFound(pendingTotp(host, user));
    acceptCode(host, user, code);
    credentialsChanged(host, user, language);
    return SIGN_IN_AGAIN;
  },
);

export const removeAuthenticatorAction = credentialAction(
  "remove authenticator",
  z.object({ code: field.text("wrongCode") }),
  async ({ host, user }, { code }, language) =>
    () => {
      acceptCode(host, user, code);
      removeTotp(host, user);
      credentialsChanged(host, user, language);
      return SIGN_IN_AGAIN;
    },
);

export const signOutEverywhereAction = residentAction(
  "sign out everywhere",
  z.object({}),
  ({ host, user }) => {
    endSessions(host, user);
    return { goTo: "/sign-in" };
  },
);

export const endSessionAction = residentAction(
  "end a session",
  z.object({ session: field.token }),
  ({ host, user }, { session }) => {
    endOwnSession(host, user, session);
    return {};
  },
);
