import { and, desc, eq, isNotNull } from "drizzle-orm";
import { notices } from "@/db/schema";
import { catchUpPenalties } from "@/lib/operations/collections/assess-penalties";
import { explainMistakenStop } from "@/lib/operations/collections/shutoff-orders";
import { lineToUndo, type Batch } from "@/lib/operations/payments/counter/batches";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { saveAllocations } from "@/lib/records/ledger/ledger";
import { moneyOf } from "@/lib/records/standing/money";
import { settle } from "@/lib/records/standing/settle";
import { standingOf } from "@/lib/records/standing/standing";
import { workOrdersFor } from "@/lib/records/work-orders/orders";
import { reverseEntry } from "./credits";

/** Reverses a line of an open batch, and tells the customer. The ledger keeps both entries. */
export function undoBatchLine(office: Office, batch: Batch, entryId: number): void {
  const { accountId, isUndone, cents } = lineToUndo(office, batch, entryId);
  if (isUndone) return;
  const account = accountById(office, accountId);
  reverseEntry(office, account, entryId, wordsIn(account.language).t("account.keyedInError"));
  // What the payment had paid is owed again, and any late fee that it took off comes back with it.
  const money = moneyOf(office, accountId);
  settle(money);
  saveAllocations(office, money.ledger);
  catchUpPenalties(office, accountId);
  const wasLifted = wasNoticeLifted(office, batch, accountId);
  const facts = { paidOn: batch.receivedOn, paidCents: cents, wasLifted: wasLifted ? "yes" : "no" };
  notify(office, account, { kind: "payment_undone", facts });
  if (wasLifted) explainMistakenStop(office, accountId, batch.receivedOn);
}

/** A notice that the customer has been told is lifted stays lifted, even if a mistake lifted it. */
export function wasNoticeLifted(office: Office, { receivedOn }: Batch, accountId: number): boolean {
  const [last] = office.db
    .select({ closedOn: notices.closedOn })
    .from(notices)
    .where(and(eq(notices.accountId, accountId), isNotNull(notices.mailedOn)))
    .orderBy(desc(notices.id))
    .all();
  if (!last?.closedOn || last.closedOn < receivedOn) return false;
  const { overdueCents, shutoff } = standingOf(office, { id: accountId });
  return overdueCents > 0 && !shutoff;
}

export function wasReconnectionWithdrawn(
  office: Office,
  { receivedOn }: Batch,
  accountId: number,
): boolean {
  const [last] = workOrdersFor(office, { accountId, cause: "reconnection" });
  return last?.status === "withdrawn" && (last.closedOn ?? "") >= receivedOn;
}
