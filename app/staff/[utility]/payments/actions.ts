"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { createBankFile, markBankFile } from "@/lib/operations/payments/bank/files";
import { settleReply } from "@/lib/operations/payments/bank/replies";
import { takeKeyedPayment } from "@/lib/operations/payments/counter/keyed";
import { decideTwin, matchPayment, sendBack } from "@/lib/operations/payments/unmatched";
import { accountNumbered } from "@/lib/records/accounts/exact";

const number = field.text("the account number");

export const recordPaymentAction = staffAction(
  "record payment",
  "collect",
  (office) => field.payment(office).extend({ number }),
  (office, { number, ...payment }) => ({
    message: takeKeyedPayment(office, accountNumbered(office, number), payment).message,
    keep: { date: payment.date, method: payment.method },
  }),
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

export const settleReplyAction = staffAction(
  "settle bank reply",
  "collect",
  z.object({ reply: field.id }),
  (office, { reply }) => {
    settleReply(office, reply);
    return {};
  },
);
