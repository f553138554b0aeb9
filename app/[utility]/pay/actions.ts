"use server";

import { z } from "zod";
import { onlineBankForm } from "@/app/_doors/bank-form";
import { clientAddress, ownOrigin } from "@/app/_doors/client";
import { getWords } from "@/app/_doors/language";
import { payerAction } from "@/app/_doors/payer";
import { visitorAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { payByDraft } from "@/lib/operations/payments/bank/mandates";
import { beginCheckout, checkoutUrl } from "@/lib/operations/payments/cards/checkout";
import { passFor } from "@/lib/operations/payments/online";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { accountWithCode } from "@/lib/records/auth/access";
import { limitGuesses } from "@/lib/records/auth/limits";

export const findBillAction = visitorAction(
  z.object({
    utility: z.string(),
    number: field.text("accountNumber"),
    code: field.text("billCode"),
  }),
  async (host, { utility, number, code }) => {
    const office = openOffice(host, utility);
    const account = await limitGuesses(host, ["bill code", await clientAddress()], () =>
      accountWithCode(office, number, code),
    );
    return { goTo: `/${utility}/pay/${passFor(office, account)}` };
  },
);

const offer = z.object({ cents: field.cents, shownCents: field.id, key: field.token });

const receiptPath = ({ utility }: Office, key: string) => `/${utility.slug}/pay/receipt/${key}`;

export const payByDraftAction = payerAction(
  "pay by draft",
  offer.and(onlineBankForm),
  ({ office, account }, input) => {
    const { bank, language, source, cents, key } = input;
    const words = wordsIn(language);
    const wording = `${words.money(cents)}. ${words.t("pay.onceWording", { utility: office.utility.tariff.name })}`;
    payByDraft(office, account, input, { ...bank, wording, source, channel: "web" });
    return { goTo: receiptPath(office, key) };
  },
);

export const payByCardAction = payerAction("pay by card", offer, ({ office, account }, input) => {
  const checkout = beginCheckout(office, account, input);
  return {
    async afterward() {
      const returnUrl = new URL(receiptPath(office, input.key), await ownOrigin()).href;
      return { goTo: await checkoutUrl(office, checkout, returnUrl, await getWords()) };
    },
  };
});
