// What the fields of components/pay/bank-fields.tsx accept.
import { z } from "zod";
import { LOCALES } from "@/lib/core/locales";
import {
  isBankAccountNumber,
  isRoutingNumber,
  withoutSpacing,
} from "@/lib/operations/payments/bank/numbers";
import { Sensitive } from "@/lib/platform/host/sealing";
import type { ErrorKey } from "@/lib/platform/i18n/resident-refusal";
import * as field from "./resident-fields";

const digits = (missing: ErrorKey) => z.string(missing).transform(withoutSpacing);

export const bankForm = z
  .object({
    holder: field.text("holder"),
    routing: digits("routing").refine(isRoutingNumber, field.say("routing")),
    number: digits("bankNumber").refine(isBankAccountNumber, field.say("bankNumber")),
    numberAgain: digits("bankNumber"),
    type: z.enum(["checking", "savings"], field.say("choose")),
    isBusiness: z.string().optional(),
    agree: field.checked("authorize"),
  })
  .refine(({ number, numberAgain }) => number === numberAgain, {
    path: ["numberAgain"],
    error: field.say("numbersDiffer"),
  })
  .transform(({ holder, routing, number, type, isBusiness }) => ({
    bank: {
      holder,
      routing,
      type,
      isBusiness: isBusiness === "yes",
      number: new Sensitive(number),
    },
  }));

/** The same, for someone who is agreeing online: with the language that they read, and where they are. */
export const onlineBankForm = bankForm.and(
  z.object({ language: z.enum(LOCALES), source: z.string() }),
);
