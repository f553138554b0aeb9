"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { accountAction } from "@/app/_doors/staff";
import { Refusal } from "@/lib/core/refusal";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { askForTexts, stopTexts, textNumberOf } from "@/lib/records/accounts/text-numbers";

export const askForTextsAction = accountAction(
  "ask for texts",
  "manage_accounts",
  z.object({ mobile: field.text("the mobile number"), agree: field.checkbox }),
  ({ office, account }, { mobile, agree }) => {
    if (!agree)
      throw new Refusal("Read them the words above, and check that they agreed.", "agree");
    const wording = wordsIn(account.language).t("messages.consent", {
      utility: office.utility.name,
    });
    askForTexts(office, account, { number: mobile, wording });
    return { message: "A text is on its way. Texts start when they reply YES." };
  },
);

export const stopTextsAction = accountAction(
  "stop texts",
  "manage_accounts",
  z.object({}),
  ({ office, account }) => {
    const texted = textNumberOf(office, account);
    if (texted) stopTexts(office, texted, "asked");
    return { message: "Texts are off." };
  },
);
