"use server";

import { z } from "zod";
import { ownOrigin } from "@/app/_doors/client";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import {
  isBankAccountNumber,
  isRoutingNumber,
  withoutSpacing,
} from "@/lib/operations/payments/bank/numbers";
import { cardMandates } from "@/lib/operations/payments/cards/autopay";
import {
  removeStripeKeys,
  saveStripeKeys,
  trialCheckoutUrl,
} from "@/lib/operations/payments/cards/keys";
import { seal, Sensitive } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { mayChargeCardFee, MOST_PERCENT } from "@/lib/platform/office/card-fee";
import { changeSettings } from "@/lib/platform/office/manage";
import { PAYMENT_METHODS } from "@/lib/rates/terms/vocabulary";

const SAVED = { message: "Saved." };

export const changeBankDetailsAction = staffAction(
  "change bank details",
  "configure",
  z.object({
    bankName: field.text("the bank's name"),
    routing: field
      .text("the routing number")
      .transform(withoutSpacing)
      .refine(isRoutingNumber, "That is not a routing number. Check its nine digits."),
    companyId: field
      .text("the company ID")
      .transform(withoutSpacing)
      .pipe(z.string().regex(/^[A-Z0-9]{9,10}$/i, "A company ID is 9 or 10 digits or letters.")),
    origin: field.optional(
      field
        .text("the origin")
        .transform(withoutSpacing)
        .pipe(
          z
            .string()
            .regex(/^[A-Z0-9]{9,10}$/i, "An immediate origin is 9 or 10 digits or letters."),
        ),
    ),
    skipsPrenotes: field.checkbox,
    isBalanced: field.checkbox,
    secretOffset: field.optional(
      field
        .text("your account number")
        .transform(withoutSpacing)
        .refine(isBankAccountNumber, "That is not a bank account number.")
        .transform((number) => new Sensitive(number)),
    ),
  }),
  (office, { isBalanced, secretOffset, ...bank }) => {
    const sealedOffset = secretOffset
      ? seal("bank", secretOffset.reveal())
      : office.utility.settings.bank?.sealedOffset;
    if (isBalanced && !sealedOffset)
      throw new Refusal(
        "A balanced file needs the checking account that the money goes to.",
        "secretOffset",
      );
    changeSettings(office, {
      bank: { ...bank, sealedOffset: isBalanced ? sealedOffset : undefined },
    });
    return SAVED;
  },
);

const stripeKey = (name: string, pattern: RegExp, start: string) =>
  field
    .text(name)
    .regex(pattern, `Enter ${name}, which starts with ${start}.`)
    .transform((key) => new Sensitive(key));

export const changeStripeKeysAction = staffAction(
  "change Stripe keys",
  "configure",
  z.object({
    secretKey: stripeKey("the secret key", /^[sr]k_(live|test)_\w+$/, "sk_ or rk_"),
    webhookSecret: stripeKey("the signing secret", /^whsec_\S+$/, "whsec_"),
  }),
  (office, keys) => ({
    async afterward() {
      await saveStripeKeys(office, keys);
      return { message: "Stripe accepts the key, and it has every permission needed." };
    },
  }),
);

export const removeStripeKeysAction = staffAction(
  "remove Stripe keys",
  "configure",
  z.object({ confirmed: field.confirmed }),
  (office, { confirmed }) => {
    const saved = cardMandates(office).length;
    if (saved > 0 && confirmed !== "off")
      throw new ConfirmationNeeded(
        `Accounts on autopay by card: ${english.number(saved)}. Their autopay ends, and they are told.`,
        "off",
      );
    return { afterward: () => removeStripeKeys(office).then(() => ({})) };
  },
);

export const tryCardPageAction = staffAction(
  "try the card page",
  "configure",
  z.object({}),
  (office) => ({
    async afterward() {
      const returnUrl = new URL(staffPath(office, "settings", "payments"), await ownOrigin()).href;
      return { goTo: await trialCheckoutUrl(office, returnUrl) };
    },
  }),
);

const MOST_FLAT_CENTS = 2500;

const cardFee = z.discriminatedUnion(
  "fee",
  [
    z.object({ fee: z.literal("none") }).transform(() => null),
    z
      .object({
        fee: z.literal("flat"),
        size: field
          .cents("the fee")
          .refine(
            (cents) => cents <= MOST_FLAT_CENTS,
            "Enter the fee in dollars, such as 2.50. It cannot be over $25.",
          ),
      })
      .transform(({ size }) => ({ flatCents: size })),
    z
      .object({
        fee: z.literal("percent"),
        size: field
          .text("the percent")
          .refine(
            (percent) =>
              /^\d(\.\d{1,3})?$/.test(percent) &&
              Number(percent) > 0 &&
              Number(percent) <= MOST_PERCENT,
            `Enter a percent above 0, and at most ${MOST_PERCENT}.`,
          ),
      })
      .transform(({ size }) => ({ percent: size })),
  ],
  "Choose a kind of fee.",
);

export const changeCardFeeAction = staffAction(
  "change card fee",
  "configure",
  cardFee,
  (office, cardFee) => {
    if (cardFee && !mayChargeCardFee(office))
      throw new Refusal("In Texas, only a city or a district may charge a card fee.");
    changeSettings(office, { cardFee });
    return SAVED;
  },
);

export const savePaymentMethodsAction = staffAction(
  "change settings",
  "configure",
  z.record(z.string(), z.string()),
  (office, checked) => {
    const paymentMethods = PAYMENT_METHODS.filter((method) => checked[method] === "yes");
    if (paymentMethods.length === 0) throw new Refusal("Choose at least one form of payment.");
    changeSettings(office, { paymentMethods });
    return SAVED;
  },
);

export const stayAtCounterAction = staffAction(
  "change settings",
  "configure",
  z.object({}),
  (office) => {
    changeSettings(office, { counterOnly: true });
    return { goTo: staffPath(office) };
  },
);
