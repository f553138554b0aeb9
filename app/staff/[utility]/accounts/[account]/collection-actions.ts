"use server";

import { z } from "zod";
import { bankForm } from "@/app/_doors/bank-form";
import { accountAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import { recordReceipt } from "@/lib/operations/collections/due-checks";
import { prepareNotice } from "@/lib/operations/collections/notices";
import { orderShutoff } from "@/lib/operations/collections/shutoff-orders";
import {
  markReady,
  reconnect,
  shutOffAtOnce,
  shutOffForNonpayment,
} from "@/lib/operations/collections/shutoffs";
import { startAutopay, stopAutopay } from "@/lib/operations/payments/bank/autopay";
import { cardPayments } from "@/lib/operations/payments/cards/payments";
import { confirmRefund, refundToCard } from "@/lib/operations/payments/cards/refunds";
import { returnPayment } from "@/lib/operations/payments/record";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { entriesOf } from "@/lib/records/ledger/balances";
import { standingOf } from "@/lib/records/standing/standing";

const nothing = z.object({});

export const prepareNoticeAction = accountAction(
  "prepare notice",
  "collect",
  nothing,
  ({ office, account }) => {
    if (standingOf(office, account).overdueCents === 0) throw new Refusal("Nothing is past due.");
    prepareNotice(office, account.id);
    return { goTo: staffPath(office, "collections") };
  },
);

export const shutOffForNonpaymentAction = accountAction(
  "shut off for nonpayment",
  "collect",
  nothing,
  ({ office, account }) => {
    shutOffForNonpayment(office, account);
    return {};
  },
);

export const shutOffAtOnceAction = accountAction(
  "shut off without notice",
  "collect",
  z.object({
    cause: field.choice("the cause", ["danger", "tampering"]),
    note: field.note("what was found"),
  }),
  ({ office, account }, { cause, note }) => {
    shutOffAtOnce(office, account, cause, note);
    return {};
  },
);

export const markReadyAction = accountAction(
  "mark cause corrected",
  "collect",
  nothing,
  ({ office, account }) => {
    markReady(office, account);
    return {};
  },
);

export const reconnectAction = accountAction(
  "reconnect",
  "collect",
  z.object({ afterHours: field.checkbox, waiveFee: field.checkbox }),
  ({ office, account }, terms) => {
    reconnect(office, account, terms);
    return {};
  },
);

export const returnPaymentAction = accountAction(
  "return payment",
  "collect",
  z.object({ entry: field.id, reason: field.text("the bank's reason") }),
  ({ office, account }, { entry, reason }) => {
    returnPayment(office, account, entry, reason);
    return { message: "The payment is reversed, and the resident is told." };
  },
);

export const refundToCardAction = accountAction(
  "refund to card",
  "collect",
  z.object({
    entry: field.id,
    cents: field.cents("the amount"),
    key: field.key,
    confirmed: field.confirmed,
  }),
  ({ office, account }, { entry, cents, key, confirmed }) => {
    const payment = orNotFound(
      cardPayments(entriesOf(office, account.id)).find(({ id }) => id === entry),
    );
    confirmRefund(office, payment, cents, confirmed);
    return {
      afterward: async () => ({ message: await refundToCard(office, payment, cents, key) }),
    };
  },
);

export const startAutopayAction = accountAction(
  "start autopay",
  "collect",
  bankForm,
  ({ office, account }, { bank }) => {
    const wording = wordsIn(account.language).t("pay.autopayWording", {
      utility: office.utility.tariff.name,
    });
    startAutopay(office, account, { ...bank, wording, channel: "paper" });
    return {};
  },
);

export const stopAutopayAction = accountAction(
  "stop autopay",
  "collect",
  nothing,
  ({ office, account }) => {
    stopAutopay(office, account, "asked");
    return {};
  },
);

export const recordBillReceivedAction = accountAction(
  "record bill received",
  "collect",
  (office) => z.object({ bill: field.id, receivedOn: field.pastDate(office, "the day") }),
  ({ office, account }, { bill, receivedOn }) => {
    recordReceipt(office, account, bill, receivedOn);
    return { message: `Interest now counts from ${english.date(receivedOn)}.` };
  },
);

export const orderShutoffAction = accountAction(
  "order shutoff",
  "collect",
  nothing,
  ({ office, account }) => ({
    goTo: staffPath(office, "work-orders", orderShutoff(office, account)),
  }),
);
