"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { staffAction } from "@/app/_doors/staff";
import { staffPath } from "@/lib/core/urls";
import { undoBatchLine } from "@/lib/operations/corrections/undo-keyed";
import {
  addToBatch,
  batchById,
  closeBatch,
  openBatch,
  reopenBatch,
} from "@/lib/operations/payments/counter/batches";
import { accountNumbered } from "@/lib/records/accounts/exact";

const tape = field.centsOrZero("the tape's total");
const batch = field.id;

export const openBatchAction = staffAction(
  "open payment batch",
  "collect",
  (office) =>
    z.object({
      receivedOn: field.pastDate(office, "the day received"),
      tapeCents: field.optional(tape),
    }),
  (office, opened) => ({
    goTo: staffPath(office, "payments", "batches", openBatch(office, opened)),
  }),
);

export const addToBatchAction = staffAction(
  "record payment",
  "collect",
  (office) =>
    field
      .payment(office)
      .omit({ date: true })
      .extend({ batch, number: field.text("the account number") }),
  (office, { batch, number, ...payment }) => ({
    message: addToBatch(office, batchById(office, batch), accountNumbered(office, number), payment),
  }),
);

export const undoBatchLineAction = staffAction(
  "undo batch line",
  "collect",
  z.object({ batch, entry: field.id }),
  (office, { batch, entry }) => {
    undoBatchLine(office, batchById(office, batch), entry);
    return {};
  },
);

export const closeBatchAction = staffAction(
  "close payment batch",
  "collect",
  z.object({ batch, tapeCents: tape }),
  (office, { batch, tapeCents }) => {
    closeBatch(office, batchById(office, batch), tapeCents);
    return {};
  },
);

export const reopenBatchAction = staffAction(
  "reopen payment batch",
  "collect",
  z.object({ batch }),
  (office, { batch }) => {
    reopenBatch(office, batchById(office, batch));
    return {};
  },
);
