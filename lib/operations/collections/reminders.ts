import { and, between, eq, gt, inArray, isNotNull, lte, or, sql, type SQL } from "drizzle-orm";
import { batchByBatch } from "@/db/connection";
import { prepared } from "@/db/prepared";
import {
  accounts,
  billRuns,
  bills,
  customers,
  dueChecks,
  mandates,
  paymentPlans,
} from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { recipientsFor } from "@/lib/platform/outbox/tell";
import { notify } from "@/lib/platform/timeline/events";
import { isLive } from "@/lib/records/bills/live";
import { balanceColumn } from "@/lib/records/ledger/balances";

const DAYS_BEFORE = 3;
const BATCH_SIZE = 2000;

const anyNear = prepared(({ $client }) =>
  $client.prepare<[number, IsoDate, IsoDate]>(
    "select 1 from due_checks where utility_id = ? and after between ? and ? and not reminded",
  ),
);

/** Reminds those who still owe, a few days before a bill is due. Autopay and plans have their own notices. */
export function sendReminders(office: Office): void {
  const { db, utility, today } = office;
  const [from, to] = [today, addDays(today, DAYS_BEFORE)];
  if (!anyNear(db).get(utility.id, from, to)) return;
  const owed = balanceColumn(dueChecks.accountId);
  const isNear = and(
    eq(dueChecks.utilityId, utility.id),
    between(dueChecks.after, from, to),
    eq(dueChecks.reminded, false),
  );
  const lacks = (table: typeof mandates | typeof paymentPlans, isActive: SQL) =>
    sql`not exists (select 1 from ${table} where utility_id = ${utility.id} and account_id = ${accounts.id} and ${isActive})`;
  const isWanted = and(
    isLive,
    isNotNull(billRuns.mailedOn),
    // A late mailing moves the due date, and the reminder waits until the check has moved with it.
    or(lte(billRuns.mailedOn, bills.issueDate), gt(dueChecks.after, bills.dueDate)),
    lacks(mandates, sql`kind = 'autopay' and ended_on is null`),
    lacks(paymentPlans, sql`status = 'kept'`),
  );

  batchByBatch(db, () => {
    const batch = db
      .select({
        billId: dueChecks.billId,
        id: accounts.id,
        email: customers.email,
        dueOn: dueChecks.after,
        owedCents: owed,
        isWanted: sql<number>`${isWanted}`,
      })
      .from(dueChecks)
      .innerJoin(bills, eq(bills.id, dueChecks.billId))
      .innerJoin(billRuns, eq(billRuns.id, bills.runId))
      .innerJoin(accounts, eq(accounts.id, dueChecks.accountId))
      .innerJoin(customers, eq(customers.id, accounts.customerId))
      .where(isNear)
      .limit(BATCH_SIZE)
      .all();
    for (const [accountId, { dueOn, owedCents, isWanted, ...account }] of new Map(
      batch.map((row) => [row.id, row]),
    )) {
      if (isWanted && owedCents > 0 && recipientsFor(office, accountId, "reminder").length > 0)
        notify(office, account, { kind: "reminder", facts: { owedCents, dueOn } });
    }
    db.update(dueChecks)
      .set({ reminded: true })
      .where(
        inArray(
          dueChecks.billId,
          batch.map(({ billId }) => billId),
        ),
      )
      .run();
    return batch.at(-1)?.billId;
  });
}
