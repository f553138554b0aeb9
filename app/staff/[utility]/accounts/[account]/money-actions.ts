"use server";

import { z } from "zod";
import { accountAction, correctionAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { postFee, postUpgradeFee } from "@/lib/operations/billing/fees";
import { acceptUpgrade } from "@/lib/operations/collections/upgrade-review";
import { adjustBalance, adjustForLeak, reverseEntry } from "@/lib/operations/corrections/credits";
import {
  cancelAndRebill,
  cancelLatestBill,
  describeRebill,
} from "@/lib/operations/corrections/rebill";
import { takeKeyedPayment } from "@/lib/operations/payments/counter/keyed";
import { english } from "@/lib/platform/i18n/catalogs";
import { payInterest } from "@/lib/records/deposits/interest";
import { returnDepositEarly } from "@/lib/records/deposits/refunds";
import { reason } from "../schemas";

const cents = field.cents("the amount");
const { key } = field;

export const recordPaymentAction = accountAction(
  "record payment",
  "collect",
  field.payment,
  ({ office, account }, { cents, date, method, reference, tenderedCents, key, confirmed }) => ({
    message: takeKeyedPayment(office, account, {
      cents,
      date,
      method,
      reference,
      tenderedCents,
      key,
      confirmed,
    }).message,
  }),
);

export const postFeeAction = accountAction(
  "post fee",
  "bill",
  z.object({
    feeId: field.text("the fee"),
    cents: field.optional(cents),
    monthsAway: field.optional(field.whole("the months away", 1, 120)),
    reason,
    key,
  }),
  ({ office, account }, fee) => {
    postFee(office, account, fee);
    return { message: "The fee is posted, and will show on the next bill." };
  },
);

export const postUpgradeFeeAction = accountAction(
  "post fee for a larger meter",
  "bill",
  z.object({ feeId: field.text("the fee") }),
  ({ office, account }, { feeId }) => {
    postUpgradeFee(office, account, feeId);
    return {};
  },
);

export const adjustBalanceAction = correctionAction(
  "adjust balance",
  "bill",
  z.object({ kind: z.enum(["adjustment", "refund", "write_off"]), cents, reason, key }),
  ({ office, account }, adjustment) =>
    void adjustBalance(office, account, adjustment.kind, adjustment),
);

export const reverseEntryAction = correctionAction(
  "reverse entry",
  "bill",
  z.object({ entry: field.id, reason }),
  ({ office, account }, { entry, reason }) => void reverseEntry(office, account, entry, reason),
);

export const cancelAndRebillAction = correctionAction(
  "cancel and rebill",
  "bill",
  z.object({ bill: field.id, reason, tampering: field.checkbox }),
  ({ office, account }, correction) =>
    describeRebill(cancelAndRebill(office, account, correction.bill, correction)),
);

export const cancelBillAction = correctionAction(
  "cancel bill",
  "bill",
  z.object({ bill: field.id, reason }),
  ({ office, account }, { bill, reason }) => {
    cancelLatestBill(office, account, bill, reason);
    return "The bill’s period goes back into the next run.";
  },
);

export const adjustForLeakAction = correctionAction(
  "leak adjustment",
  "bill",
  z.object({
    bill: field.id,
    ...field.leak,
    reason,
  }),
  ({ office, account }, leak) =>
    `The credit is ${english.money(adjustForLeak(office, account, leak.bill, leak))}.`,
);

export const acceptUpgradeAction = accountAction(
  "apply the upgraded rules",
  "collect",
  z.object({}),
  ({ office, account }) => {
    acceptUpgrade(office, account);
    return {};
  },
);

export const payOnDepositAction = accountAction(
  "pay on deposit",
  "bill",
  z.object({ what: field.choice("what to pay", ["interest", "all"]) }),
  ({ office, account }, { what }) => {
    if (what === "interest")
      return { message: `${english.money(payInterest(office, account))} of interest is credited.` };
    returnDepositEarly(office, account);
    return {};
  },
);
