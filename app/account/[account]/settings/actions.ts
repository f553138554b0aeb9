"use server";

import { z } from "zod";
import { ownUrl } from "@/app/_doors/client";
import { chooseWords, getWords } from "@/app/_doors/language";
import { holderAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { accountById } from "@/lib/records/accounts/find";
import { savePreferences } from "@/lib/records/accounts/preferences";
import { GUEST_ACCESS } from "@/lib/records/auth/access";
import { finishReview } from "@/lib/records/auth/people";
import {
  cancelInvitation,
  changeShare,
  inviteGuest,
  removePerson,
  SHARES,
} from "@/lib/records/auth/sharing";

export const savePreferencesAction = holderAction(
  "change preferences",
  z.object({
    email: field.optional(field.email),
    phone: field.optional(field.phone),
    mailingAddress: field.optionalText,
    language: z.enum(LOCALES, field.say("choose")),
  }),
  ({ office, account }, { email = null, phone = null, mailingAddress = null, ...choices }) => {
    savePreferences(office, account, { email, phone, mailingAddress, ...choices });
    return {
      async afterward() {
        if (choices.language !== account.language) await chooseWords(choices.language);
        const words =
          choices.language === account.language ? await getWords() : wordsIn(choices.language);
        return { message: words.t("settings.saved") };
      },
    };
  },
);

export const inviteGuestAction = holderAction(
  "invite guest",
  z.object({ email: field.email, access: z.enum(GUEST_ACCESS, field.say("choose")) }),
  ({ office, account }, { email, access }) => {
    const path = inviteGuest(office, account, email, access, account.language);
    return {
      async afterward() {
        const { t } = await getWords();
        return {
          message: path
            ? t("settings.passOn", { email, link: await ownUrl(office, path) })
            : t("settings.invited", { email }),
        };
      },
    };
  },
);

export const cancelInvitationAction = holderAction(
  "cancel invitation",
  z.object({ invitation: field.id }),
  ({ office, account }, { invitation }) => {
    cancelInvitation(office, account, invitation);
    return {};
  },
);

export const removePersonAction = holderAction(
  "remove guest",
  z.object({ person: field.id }),
  ({ office, account }, { person }, holder) => {
    removePerson(office, account, holder, person);
    // Their form is gone with them, so the page says what happened.
    return { goTo: `/account/${account.id}/settings?removed=yes#people` };
  },
);

export const changeShareAction = holderAction(
  "change access",
  z.object({ person: field.id, share: z.enum(SHARES, field.say("choose")) }),
  ({ office, account }, { person, share }, holder) => {
    changeShare(office, account, holder, person, share);
    const { billCode: code } = accountById(office, account.id);
    return {
      async afterward() {
        const { t } = await getWords();
        return {
          message:
            code === account.billCode ? t("access.saved") : t("access.savedNewCode", { code }),
        };
      },
    };
  },
);

export const finishReviewAction = holderAction(
  "review access",
  z.object({}),
  ({ office, account }, _, holder) => {
    finishReview(office, account, holder);
    return {};
  },
);
