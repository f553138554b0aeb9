// The queue of bills that the daily run has yet to look back on.
import { and, eq, gt, lt, sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { billRuns, bills, dueChecks, type Entry } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { allocationsOf, lineById } from "@/lib/records/ledger/ledger";
import type { DatedBill } from "@/lib/records/standing/due-dates";
import { moneyOf } from "@/lib/records/standing/money";

export type DueCheck = typeof dueChecks.$inferSelect;

/** Queues the bills of every run that is new, or whose mailing has been recorded since. */
export function queueDueChecks({ db, utility }: Office): void {
  const isNew = and(
    eq(billRuns.utilityId, utility.id),
    sql`${billRuns.watchedThrough} < (select max(id) from ${bills} where run_id = ${billRuns}.id)`,
  );
  transaction(db, () => {
    for (const run of db.select().from(billRuns).where(isNew).all()) {
      db.run(sql`insert into ${dueChecks} (bill_id, utility_id, account_id, "after")
        select id, ${utility.id}, account_id, due_date from ${bills} where run_id = ${run.id} and id > ${run.watchedThrough}
        on conflict do update set "after" = excluded."after"`);
      db.update(billRuns)
        .set({ watchedThrough: sql`(select max(id) from ${bills} where run_id = ${run.id})` })
        .where(eq(billRuns.id, run.id))
        .run();
    }
  });
}

/** Has a bill looked at again. A penalty that this leads to is dated no sooner than `reopenedOn`. */
export function checkAgain(
  { db, utility, today }: Office,
  accountId: number,
  bill: Pick<DatedBill, "id" | "dueDate">,
  reopenedOn?: IsoDate,
): void {
  // Before its due date the look may have been put off or, after a late mailing, dropped already.
  if (bill.dueDate >= today) {
    const set = { after: bill.dueDate };
    return void db
      .insert(dueChecks)
      .values({ ...set, billId: bill.id, utilityId: utility.id, accountId })
      .onConflictDoUpdate({
        target: dueChecks.billId,
        set,
        setWhere: gt(dueChecks.after, bill.dueDate),
      })
      .run();
  }
  const again = { after: bill.dueDate, reopenedOn };
  db.insert(dueChecks)
    .values({
      ...again,
      billId: bill.id,
      utilityId: utility.id,
      accountId,
      announced: true,
      reminded: true,
    })
    .onConflictDoUpdate({ target: dueChecks.billId, set: again })
    .run();
}

/** Call it as a payment is undone, before the review: the bills that it paid, or spared a penalty, are late after all. */
export function checkBillsPaidBy(office: Office, payment: Entry): void {
  const { ledger, dates } = moneyOf(office, payment.accountId);
  const paid = allocationsOf(ledger, lineById(ledger, payment.id)).map(({ charge }) => charge);
  const lowered = ledger.lines
    .filter(({ id, kind }) => kind === "penalty_credit" && id > payment.id)
    .map(({ reversesId, forId }) => lineById(ledger, reversesId ?? forId));
  for (const bill of [...paid, ...lowered].flatMap((charge) => dates.billFor(charge) ?? []))
    checkAgain(office, payment.accountId, bill, office.today);
}

export const isPassed = ({ utility, today }: Office) =>
  and(eq(dueChecks.utilityId, utility.id), lt(dueChecks.after, today));

export function dropPassedChecks(office: Office, accountId: number): void {
  office.db
    .delete(dueChecks)
    .where(and(isPassed(office), eq(dueChecks.accountId, accountId)))
    .run();
}
