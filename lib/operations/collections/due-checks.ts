// Looks back on each bill once its last day has passed.
import { and, eq, gt, lt, sql } from "drizzle-orm";
import { batchByBatch, transaction } from "@/db/connection";
import { unindexed } from "@/db/planner-hints";
import { prepared } from "@/db/prepared";
import { billReceipts, billRuns, bills, dueChecks, entries } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { billOf, billsOf } from "@/lib/records/bills/bills";
import { balanceColumn, entriesOf } from "@/lib/records/ledger/balances";
import { post } from "@/lib/records/ledger/post";
import { awaitsAutopay } from "@/lib/records/standing/autopay";
import { inEffect, unpaidOn } from "@/lib/rules/arrears";
import { percentOf } from "@/lib/rules/late-fee";
import { prepareNotice } from "./notices";
import {
  chargeOf,
  datedBill,
  debtorOf,
  lowerPenalties,
  penaltyDates,
  unpaidAt,
  type Debtor,
  type PenaltyDate,
  type Posted,
} from "./penalties";

type DueCheck = typeof dueChecks.$inferSelect;

const BATCH_SIZE = 500;

/** Queues the bills of every run that is new, or whose mailing has been recorded since. */
export function queueDueChecks({ db, utility }: Office): void {
  const isNew = and(
    eq(billRuns.utilityId, utility.id),
    sql`${billRuns.watchedThrough} < (select max(id) from ${bills} where run_id = ${billRuns}.id)`,
  );
  transaction(db, () => {
    for (const run of db.select().from(billRuns).where(isNew).all()) {
      db.run(sql`insert or ignore into ${dueChecks} (bill_id, utility_id, account_id, "after")
        select id, ${utility.id}, account_id, due_date from ${bills} where run_id = ${run.id} and id > ${run.watchedThrough}`);
      db.update(billRuns)
        .set({ watchedThrough: sql`(select max(id) from ${bills} where run_id = ${run.id})` })
        .where(eq(billRuns.id, run.id))
        .run();
    }
  });
}

/** Has the bills that a lost payment could have paid looked at again. */
export function reopenBills(office: Office, accountId: number, paidOn: IsoDate): void {
  const { db, utility, today } = office;
  const charged = entriesOf(office, accountId);
  for (const bill of billsOf(office, { id: accountId })) {
    const hasFee = charged.some(({ kind, billId }) => kind === "late_fee" && billId === bill.id);
    const charge = inEffect(charged).find(
      ({ kind, billId }) => kind === "bill" && billId === bill.id,
    );
    if (hasFee || !charge || unpaidOn(charged, charge, addDays(paidOn, -1)) === 0) continue;
    const check = {
      billId: bill.id,
      utilityId: utility.id,
      accountId,
      after: bill.dueDate,
      reopenedOn: today,
    };
    db.insert(dueChecks).values(check).onConflictDoNothing().run();
  }
}

export const isPassed = ({ utility, today }: Office) =>
  and(eq(dueChecks.utilityId, utility.id), lt(dueChecks.after, today));

/** Most bills were plainly paid in time: nothing is owed, and no money has come in since. */
function clearThosePaid(office: Office): void {
  const { db, utility } = office;
  const days = db
    .selectDistinct({ day: dueChecks.after })
    .from(dueChecks)
    .where(isPassed(office))
    .all();
  for (const { day } of days) {
    const paidSince = sql`select account_id from ${entries}
      where utility_id = ${utility.id} and date >= ${day} and cents < 0 and coalesce(counts_on, date) > ${day}`;
    db.run(sql`delete from ${dueChecks} where utility_id = ${utility.id} and "after" = ${day} and reopened_on is null
      and ${balanceColumn(sql`due_checks.account_id`)} <= 0 and account_id not in (${paidSince})`);
  }
}

function penalize(
  office: Office,
  debtor: Debtor,
  check: DueCheck,
  charge: Posted,
  penaltyDate: PenaltyDate,
  lastDay: IsoDate,
  unpaidCents: number,
): void {
  const { account } = debtor;
  const { kind, key, percent, section } = penaltyDate;
  const feeCents = penaltyDate.price(unpaidCents);
  const facts = { billedOn: charge.date, lastOn: lastDay, unpaidCents, feeCents, percent, section };
  if (feeCents === 0) return void notify(office, account, { kind: "past_due", facts });

  const isMinimum = feeCents !== percentOf(unpaidCents, percent);
  const date = later(addDays(lastDay, 1), check.reopenedOn ?? "");
  const link = kind === "late_fee" ? { billId: check.billId } : { forId: charge.id };
  const reference = isMinimum ? undefined : `${percent}% × ${english.money(unpaidCents)}`;
  post(office, { accountId: account.id, kind, date, key, reference, ...link }, [
    { book: "penalty_revenue", cents: feeCents },
  ]);
  notify(office, account, { kind, facts: { ...facts, isMinimum: isMinimum ? "yes" : "no" } });
}

/** Decides what a bill's lateness costs so far. Returns when to look again, if ever. */
function assessPenalties(
  office: Office,
  check: DueCheck,
): Pick<DueCheck, "after" | "extendedBy"> | undefined {
  const { today } = office;
  const debtor = debtorOf(office, check.accountId);
  const subject = { accountId: check.accountId };
  const bill = datedBill(office, check.billId);
  const charge = chargeOf(debtor, bill.id);
  if (!charge || unpaidOn(debtor.ledger, charge, bill.dueDate) === 0) return undefined;
  const facts = { billedOn: bill.issueDate };
  if (!bill.mailedOn)
    return void recordEvent(office, subject, {
      kind: "late_fee_spared",
      facts: { ...facts, why: "not_mailed" },
    });
  if (awaitsAutopay(office, check.accountId, bill.dueDate)) return check;

  for (const penaltyDate of penaltyDates(office, debtor, bill, bill.mailedOn)) {
    const { date, extension, posted } = penaltyDate;
    if (!date || date >= today) {
      if (extension && extension.why !== check.extendedBy)
        recordEvent(office, subject, {
          kind: "late_fee_delayed",
          facts: { ...facts, ...extension },
        });
      return { after: date ?? check.after, extendedBy: extension?.why ?? null };
    }
    const unpaidCents = unpaidAt(debtor, charge, date);
    if (unpaidCents === 0) {
      const isOnPlan =
        debtor.plans.some(({ throughEntryId }) => charge.id <= throughEntryId) &&
        unpaidOn(debtor.ledger, charge, date) > 0;
      if (isOnPlan)
        recordEvent(office, subject, { kind: "late_fee_spared", facts: { ...facts, why: "plan" } });
      return undefined;
    }
    if (posted) continue;
    penalize(office, debtor, check, charge, penaltyDate, date, unpaidCents);
    if (unpaidAt(debtor, charge, today) >= office.utility.settings.noticeFromCents)
      prepareNotice(office, check.accountId);
  }
}

const queries = prepared((db) => {
  const isThis = eq(dueChecks.billId, sql.placeholder("billId"));
  return {
    remove: db.delete(dueChecks).where(isThis).prepare(),
    postpone: db
      .update(dueChecks)
      .set({
        after: sql`${sql.placeholder("after")}`,
        extendedBy: sql`${sql.placeholder("extendedBy")}`,
        reminded: false,
      })
      .where(isThis)
      .prepare(),
  };
});

/**
 * Oldest bill first, and each penalty dated the day after its last day, so that catching up on
 * missed mornings comes to the same cents as running on every one.
 */
export function checkDueBills(office: Office): void {
  const { db } = office;
  clearThosePaid(office);
  batchByBatch(db, (after) => {
    const where = and(
      eq(unindexed(dueChecks.utilityId), office.utility.id),
      lt(dueChecks.after, office.today),
      gt(dueChecks.billId, after),
    );
    const batch = db
      .select()
      .from(dueChecks)
      .where(where)
      .orderBy(dueChecks.billId)
      .limit(BATCH_SIZE)
      .all();
    for (const check of batch) {
      const again = assessPenalties(office, check);
      if (again) queries(db).postpone.run({ ...again, billId: check.billId });
      else queries(db).remove.run(check);
    }
    return batch.at(-1)?.billId;
  });
}

/** Records the day that a government received a bill, from which its 46 days count. */
export function recordReceipt(
  office: Office,
  account: Account,
  billId: number,
  receivedOn: IsoDate,
): void {
  const { db, utility } = office;
  const bill = billOf(office, account, billId);
  if (receivedOn < bill.issueDate)
    throw new Refusal(
      `The bill was not issued until ${english.date(bill.issueDate)}.`,
      "receivedOn",
    );
  db.insert(billReceipts)
    .values({ billId, receivedOn })
    .onConflictDoUpdate({ target: billReceipts.billId, set: { receivedOn } })
    .run();
  const check = { billId, utilityId: utility.id, accountId: account.id, after: bill.dueDate };
  db.insert(dueChecks)
    .values(check)
    .onConflictDoUpdate({ target: dueChecks.billId, set: check })
    .run();
  lowerPenalties(office, account.id, bill.issueDate);
}
