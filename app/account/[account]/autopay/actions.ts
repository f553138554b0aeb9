"use server";

import { z } from "zod";
import { ownOrigin } from "@/app/_doors/client";
import * as field from "@/app/_doors/resident-fields";
import { onlineBankForm } from "@/app/_doors/bank-form";
import { holderAction } from "@/app/_doors/resident";
import { LOCALES } from "@/lib/core/locales";
import { startAutopay, stopAutopay } from "@/lib/operations/payments/bank/autopay";
import { beginSavingCard, checkoutUrl } from "@/lib/operations/payments/cards/checkout";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { cardAutopayWording } from "@/lib/platform/office/card-fee";
import { hashOf } from "@/lib/records/auth/links";

export const startAutopayAction = holderAction(
  "start autopay",
  onlineBankForm,
  ({ office, account }, { bank, language, source }) => {
    const wording = wordsIn(language).t("pay.autopayWording", {
      utility: office.utility.tariff.name,
    });
    startAutopay(office, account, { ...bank, wording, source, channel: "web" });
    return { goTo: `/account/${account.id}/autopay` };
  },
);

export const saveCardAction = holderAction(
  "start autopay by card",
  z.object({
    key: field.token,
    shown: z.string(),
    agree: field.checked("authorize"),
    language: z.enum(LOCALES),
    source: z.string(),
  }),
  ({ office, account }, { key, shown, language, source }) => {
    const words = wordsIn(language);
    const wording = cardAutopayWording(words, office);
    // The fee may have changed since the page was shown.
    if (shown !== hashOf(wording)) throw new ResidentRefusal("stale");
    const checkout = beginSavingCard(office, account, { key, wording, source });
    return {
      async afterward() {
        const returnUrl = new URL(`/account/${account.id}/autopay`, await ownOrigin()).href;
        return { goTo: await checkoutUrl(office, checkout, returnUrl, words) };
      },
    };
  },
);

export const stopAutopayAction = holderAction(
  "stop autopay",
  z.object({}),
  ({ office, account }) => {
    stopAutopay(office, account, "asked");
    return {};
  },
);
