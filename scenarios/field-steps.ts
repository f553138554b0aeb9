// Work that goes by way of the truck or a payment batch.
import { z } from "zod";
import type { WorkCause } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { orderShutoff } from "@/lib/operations/collections/shutoff-orders";
import { undoBatchLine } from "@/lib/operations/corrections/undo-keyed";
import { closeWorkOrder } from "@/lib/operations/field/close";
import {
  addToBatch,
  batchById,
  closeBatch,
  linesOfBatch,
  openBatch,
} from "@/lib/operations/payments/counter/batches";
import { openOrderFor } from "@/lib/records/work-orders/orders";
import { orRefused, step, type Scene } from "./step";
import { cents, yes } from "./values";

function openOrder({ office, account }: Scene, cause: WorkCause) {
  return orRefused(openOrderFor(office, { accountId: account.id, cause }), `open ${cause} order`);
}

export const FIELD_STEPS = {
  order_shutoff: step(yes, ({ office, account }) => void orderShutoff(office, account)),
  /** The field hand closes the account's open order. */
  close_order: step(z.enum(["nonpayment", "reconnection"]), (scene, cause) =>
    closeWorkOrder(scene.office, openOrder(scene, cause), { date: scene.office.today }),
  ),
  /** A payment is keyed into a batch by mistake, and its line is undone. */
  miskey: step(cents, ({ office, account }, amount) => {
    const batch = batchById(office, openBatch(office, { receivedOn: office.today }));
    const key = crypto.randomUUID();
    const payment = { cents: amount, method: "check", reference: key, key } as const;
    try {
      addToBatch(office, batch, account, payment);
    } catch (error) {
      if (!(error instanceof ConfirmationNeeded)) throw error;
      addToBatch(office, batch, account, { ...payment, confirmed: error.answer });
    }
    undoBatchLine(office, batch, mustExist(linesOfBatch(office, batch)[0]).id);
    closeBatch(office, batch, 0);
  }),
};
