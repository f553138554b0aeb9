// Taking a bill off an account, and handing its debt to the bill that replaces it.
import { eq } from "drizzle-orm";
import { cancellations, entries } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { checkAgain } from "@/lib/operations/collections/check-queue";
import { isBillOnPlan, postponeInstallments } from "@/lib/operations/collections/payment-plans";
import type { Office } from "@/lib/platform/office/office";
import { allocationsOf, ledgerOf, release, saveAllocations } from "@/lib/records/ledger/ledger";
import { isReversed, reverse } from "@/lib/records/ledger/post";
import { moneyOf } from "@/lib/records/standing/money";
import { offsetCorrection, takeBackPayments } from "@/lib/records/standing/settle";

/** Takes a bill's charges back off the account, which frees its period. Returns the entries that it posts. */
export function cancelBill(
  office: Office,
  billId: number,
  date: IsoDate,
  reason?: string,
): number[] {
  const posted = office.db.select().from(entries).where(eq(entries.billId, billId)).all();
  const charge = mustExist(posted.find(({ kind }) => kind === "bill"));
  office.db.insert(cancellations).values({ billId, date, reason }).run();
  // A leak credit was a part of this bill, and would otherwise be given back twice.
  const credits = posted.filter(
    (entry) => entry.kind === "leak_adjustment" && !isReversed(office, entry),
  );
  const ids = [
    reverse(office, charge, { kind: "cancellation", billId, date, reason }),
    ...credits.map((credit) =>
      reverse(office, credit, { kind: "reversal", date: later(date, charge.date), reason }),
    ),
  ];
  offsetEntries(office, charge.accountId, ids);
  return ids;
}

export function offsetEntries(office: Office, accountId: number, entryIds: number[]): void {
  const ledger = ledgerOf(office, accountId);
  offsetCorrection(ledger, entryIds);
  saveAllocations(office, ledger);
}

/**
 * A bill that was canceled and is now billed again is a correction like any other if no day has
 * passed, or if it is on a plan. Its debt is then revived, and its cancellation's entry returned to be
 * set against the new bill. Otherwise the customer was told that they owed nothing, and it starts afresh.
 */
export function reviveCanceled(
  office: Office,
  accountId: number,
  billId: number,
  newDueDate: IsoDate,
): number | undefined {
  const { ledger, dates, plans } = moneyOf(office, accountId);
  const canceledOn = mustExist(dates.bill(billId).canceledOn);
  const plan = plans().find(
    (plan) => plan.status === "kept" && isBillOnPlan(office, accountId, billId, plan),
  );
  if (!plan && canceledOn < office.today) return undefined;

  const cancellation = mustExist(
    ledger.lines.find((line) => line.kind === "cancellation" && line.billId === billId),
  );
  const undone = allocationsOf(ledger, cancellation).filter(
    ({ charge }) => charge.kind !== "reversal",
  );
  for (const allocation of undone) release(ledger, allocation);
  takeBackPayments(
    ledger,
    undone.map(({ charge }) => charge),
  );
  saveAllocations(office, ledger);
  if (plan) postponeInstallments(office, plan, canceledOn, newDueDate);
  for (const bill of dates.withOriginals(billId)) checkAgain(office, accountId, bill);
  return cancellation.id;
}
