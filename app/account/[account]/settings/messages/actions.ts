"use server";

import { z } from "zod";
import { getWords } from "@/app/_doors/language";
import { holderAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import type { Channel, MessageKind } from "@/db/schema";
import { LOCALES } from "@/lib/core/locales";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { choicesFrom, wants } from "@/lib/platform/outbox/choices";
import { savePreferences } from "@/lib/records/accounts/preferences";
import {
  askForTexts,
  confirmTexts,
  stopTexts,
  textNumberOf,
} from "@/lib/records/accounts/text-numbers";

/** A channel that the page did not offer keeps the choice that it had. */
export const chooseChannelsAction = holderAction(
  "choose channels",
  z.object({ offered: z.string() }).catchall(z.string()),
  ({ office, account }, typed) => {
    const isWanted = (kind: MessageKind, channel: Channel) =>
      typed.offered.includes(channel)
        ? typed[`${kind}.${channel}`] === "yes"
        : wants(account, kind, channel);
    if (!isWanted("bill", "paper") && !isWanted("bill", "email"))
      throw new ResidentRefusal("billChannel", "bill.paper");
    if (isWanted("bill", "email") && !account.email)
      throw new ResidentRefusal("paperlessNeedsEmail", "bill.email");
    savePreferences(office, account, choicesFrom(isWanted));
    return { afterward: async () => ({ message: (await getWords()).t("settings.saved") }) };
  },
);

export const askForTextsAction = holderAction(
  "ask for texts",
  z.object({
    mobile: field.text("mobile"),
    agree: field.checked("agree"),
    language: z.enum(LOCALES),
    source: z.string(),
  }),
  ({ office, account }, { mobile, language, source }) => {
    const wording = wordsIn(language).t("messages.consent", { utility: office.utility.name });
    askForTexts(office, account, { number: mobile, wording, source });
    return {};
  },
);

export const confirmTextsAction = holderAction(
  "confirm texts",
  z.object({ code: field.text("textCode") }),
  ({ office, account }, { code }) => {
    confirmTexts(office, account, code);
    return {};
  },
);

export const stopTextsAction = holderAction("stop texts", z.object({}), ({ office, account }) => {
  const texted = textNumberOf(office, account);
  if (texted) stopTexts(office, texted, "asked");
  return {};
});
