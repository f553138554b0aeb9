"use server";

import { z } from "zod";
import { ownUrl } from "@/app/_doors/client";
import { chooseWords, getWords } from "@/app/_doors/language";
import { holderAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { savePreferences } from "@/lib/records/accounts/preferences";
import { GUEST_ACCESS } from "@/lib/records/auth/access";
import { cancelInvitation, inviteGuest, removeGuest } from "@/lib/records/auth/sharing";

const checked = z
  .string()
  .optional()
  .transform((value) => value === "yes");

export const savePreferencesAction = holderAction(
  "change preferences",
  z.object({
    email: field.optional(field.email),
    phone: field.optional(field.phone),
    mailingAddress: field.optionalText,
    language: z.enum(LOCALES, field.say("choose")),
    paperless: checked,
    useAlerts: checked,
    reminders: checked,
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

export const removeGuestAction = holderAction(
  "remove guest",
  z.object({ person: field.id }),
  ({ office, account }, { person }) => {
    removeGuest(office, account, person);
    return {};
  },
);
