"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { isRoutingNumber, withoutSpacing } from "@/lib/operations/payments/bank/numbers";
import { setStripeKeys } from "@/lib/operations/payments/stripe";
import { Sensitive } from "@/lib/platform/host/sealing";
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
  }),
  (office, bank) => {
    changeSettings(office, { bank });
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
  (office, keys) => {
    setStripeKeys(office, keys);
    return SAVED;
  },
);

export const removeStripeKeysAction = staffAction(
  "remove Stripe keys",
  "configure",
  z.object({}),
  (office) => {
    setStripeKeys(office, null);
    return {};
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
