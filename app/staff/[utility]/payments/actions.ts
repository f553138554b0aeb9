"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { createBankFile, markBankFile } from "@/lib/operations/payments/bank/files";
import { takeAtCounter } from "@/lib/operations/payments/record";
import {
  accountIdByAlias,
  decideTwin,
  matchPayment,
  sendBack,
} from "@/lib/operations/payments/unmatched";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, accountByNumber, type Account } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";

function accountNumbered(office: Office, number: string): Account {
  const aliased = accountIdByAlias(office, number);
  const account =
    accountByNumber(office, number) ?? (aliased ? accountById(office, aliased) : undefined);
  if (!account) throw new Refusal(`There is no account ${number}.`, "number");
  return account;
}

const number = field.text("the account number");

export const recordPaymentAction = staffAction(
  "record payment",
  "collect",
  (office) => field.payment(office).extend({ number }),
  (office, { number, confirmed, ...payment }) => {
    const account = accountNumbered(office, number);
    takeAtCounter(office, { ...payment, accountId: account.id }, confirmed);
    const [paid, owed] = [payment.cents, balanceOf(office, account.id)].map(english.money);
    return {
      message: `${paid} is posted to ${account.name}, ${account.address}. The balance is ${owed}.`,
      keep: { date: payment.date, method: payment.method },
    };
  },
);

export const matchPaymentAction = staffAction(
  "match payment",
  "collect",
  z.object({ payment: field.id, number, remember: field.checkbox }),
  (office, { payment, number, remember }) => {
    matchPayment(office, payment, accountNumbered(office, number), remember);
    return {};
  },
);

export const decideTwinAction = staffAction(
  "decide on a look-alike payment",
  "collect",
  z.object({ payment: field.id, answer: z.enum(["same", "separate"]) }),
  (office, { payment, answer }) => {
    decideTwin(office, payment, answer === "same");
    return {};
  },
);

export const sendBackAction = staffAction(
  "send payment back",
  "collect",
  z.object({ payment: field.id }),
  (office, { payment }) => {
    sendBack(office, payment);
    return {};
  },
);

export const createBankFileAction = staffAction(
  "make bank file",
  "collect",
  z.object({}),
  (office) => {
    createBankFile(office);
    return {};
  },
);

export const markBankFileAction = staffAction(
  "mark bank file",
  "collect",
  (office) =>
    z.object({
      file: field.id,
      step: z.enum(["sent", "settled"]),
      date: field.pastDate(office, "the day"),
    }),
  (office, { file, step, date }) => {
    markBankFile(office, file, step, date);
    return {};
  },
);
