"use server";

import { z } from "zod";
import { onlineBankForm } from "@/app/_doors/bank-form";
import { holderAction } from "@/app/_doors/resident";
import { startAutopay, stopAutopay } from "@/lib/operations/payments/bank/autopay";
import { wordsIn } from "@/lib/platform/i18n/catalogs";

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

export const stopAutopayAction = holderAction(
  "stop autopay",
  z.object({}),
  ({ office, account }) => {
    stopAutopay(office, account, "asked");
    return {};
  },
);
