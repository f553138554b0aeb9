"use server";

import { z } from "zod";
import { onlineBankForm } from "@/app/_doors/bank-form";
import { clientAddress, ownOrigin } from "@/app/_doors/client";
import { getWords } from "@/app/_doors/language";
import { payerAction } from "@/app/_doors/payer";
import { visitorAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { mustExist } from "@/lib/core/invariant";
import { toDollars } from "@/lib/core/numbers";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { withQuery } from "@/lib/core/urls";
import { positionOf } from "@/lib/operations/collections/position";
import { payByDraft } from "@/lib/operations/payments/bank/mandates";
import { beginCheckout, checkoutUrl } from "@/lib/operations/payments/cards/checkout";
import { checkOffer, passFor } from "@/lib/operations/payments/online";
import { draftReview, draftWording } from "@/lib/output/wording/bank-payment";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { cardFeeOn } from "@/lib/platform/office/card-fee";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { accountWithCode } from "@/lib/records/auth/access";
import { limitGuesses } from "@/lib/records/auth/limits";
import { hashOf } from "@/lib/records/auth/links";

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

const shown = z.object({ shownCents: field.id, key: field.token });

const receiptPath = ({ utility }: Office, key: string) => `/${utility.slug}/pay/receipt/${key}`;

/** An amount that was typed goes before the sum that was picked. */
const choice = shown
  .extend({
    way: z.enum(["card", "bank_draft"], field.say("stale")),
    pass: z.string(),
    /** The card fee that was shown, once it has been. */
    feeCents: field.optional(field.id),
    sum: field.optional(field.cents),
    cents: field.optional(field.cents),
  })
  .refine(({ sum, cents }) => sum ?? cents, { path: ["cents"], error: field.say("amount") })
  .transform(({ sum, cents = sum, ...rest }) => ({ ...rest, cents: mustExist(cents) }));

export const startPaymentAction = payerAction(
  "start payment",
  choice,
  ({ office, account }, input) => {
    const isFeeUnseen = input.feeCents === undefined && cardFeeOn(office, input.cents) > 0;
    if (input.way === "bank_draft" || isFeeUnseen) {
      checkOffer(office, account, input.way, input);
      const path = `/${office.utility.slug}/pay/${input.pass}/${input.way === "card" ? "card" : "bank"}`;
      return { goTo: withQuery(path, { amount: toDollars(input.cents) }) };
    }
    const checkout = beginCheckout(office, account, input);
    return {
      async afterward() {
        const returnUrl = new URL(receiptPath(office, input.key), await ownOrigin()).href;
        return { goTo: await checkoutUrl(office, checkout, returnUrl, await getWords()) };
      },
    };
  },
);

export const payByDraftAction = payerAction(
  "pay by draft",
  shown.extend({ cents: field.cents, confirmed: z.string().optional() }).and(onlineBankForm),
  ({ office, account }, input) => {
    const { bank, language, source, cents, key } = input;
    const words = wordsIn(language);
    // Any change to what was reviewed is reviewed again.
    const answer = hashOf(
      JSON.stringify([cents, bank.holder, bank.routing, bank.type, bank.number.reveal()]),
    );
    if (input.confirmed !== answer) {
      checkOffer(office, account, "bank_draft", input);
      throw new ConfirmationNeeded(
        draftReview(words, positionOf(office, account), cents, bank),
        answer,
      );
    }
    payByDraft(office, account, input, {
      ...bank,
      wording: draftWording(words, office, cents),
      source,
      channel: "web",
    });
    return { goTo: receiptPath(office, key) };
  },
);
