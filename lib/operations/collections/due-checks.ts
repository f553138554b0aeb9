// Looks back on each bill once its last day has passed.
import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { billReceipts, dueChecks, entries, type EventFacts, type EventKind } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { billOf } from "@/lib/records/bills/bills";
import { balanceColumn } from "@/lib/records/ledger/balances";
import { isPenalty } from "@/lib/records/ledger/books";
import { noteChange } from "@/lib/records/ledger/changes";
import { lineById, saveAllocations } from "@/lib/records/ledger/ledger";
import { post } from "@/lib/records/ledger/post";
import { awaitsAutopay } from "@/lib/records/standing/autopay";
import type { DatedBill } from "@/lib/records/standing/due-dates";
import { planInForceOn, unpaidOn } from "@/lib/records/standing/lateness";
import { isOnPlan, moneyOf, type AccountMoney } from "@/lib/records/standing/money";
import { makeRoomFor, settle } from "@/lib/records/standing/settle";
import { percentOf } from "@/lib/rules/late-fee";
import { checkAgain, isPassed, queueDueChecks, type DueCheck } from "./check-queue";
import { forEachAccount } from "./each-account";
import { leftOf, penaltyDates, takeOff, type PenaltyDate } from "./penalties";
import { changeAccounts, reviewAccounts } from "./review";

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

/** Posts what a day's lateness costs, unless that is already charged or staff have waived it. */
function penalize(
  office: Office,
  { ledger }: AccountMoney,
  check: DueCheck,
  bill: DatedBill,
  penaltyDate: PenaltyDate & { date: IsoDate },
  unpaidCents: number,
): number | undefined {
  const { kind, key, percent, section, posted, date: lastOn } = penaltyDate;
  const { accountId } = check;
  const account = accountById(office, accountId);
  const feeCents = penaltyDate.price(unpaidCents);
  const facts = { billedOn: bill.issueDate, lastOn, unpaidCents, feeCents, percent, section };
  if (feeCents === 0) return void notify(office, account, { kind: "past_due", facts });

  const isWaived = ledger.lines.some(
    ({ kind, reversesId }) => kind === "reversal" && posted.some(({ id }) => id === reversesId),
  );
  const charged = posted
    .map((penalty) => ({ penalty, cents: leftOf(ledger, penalty) }))
    .filter(({ cents }) => cents > 0);
  if (isWaived || feeCents <= sumCents(charged)) return undefined;
  // A payment that had made it smaller has come back. One penalty takes the place of the other.
  for (const { penalty, cents } of charged) takeOff(office, accountId, penalty, cents);

  const isMinimum = feeCents !== percentOf(unpaidCents, percent);
  const date = later(addDays(lastOn, 1), check.reopenedOn ?? "");
  const billEntry = mustExist(
    ledger.lines.find((line) => line.kind === "bill" && line.billId === bill.id),
  );
  const link = kind === "late_fee" ? { billId: bill.id } : { forId: billEntry.id };
  const reference = isMinimum ? undefined : `${percent}% × ${english.money(unpaidCents)}`;
  notify(office, account, { kind, facts: { ...facts, isMinimum: isMinimum ? "yes" : "no" } });
  return post(office, { accountId, kind, date, key, reference, ...link }, [
    { book: "penalty_revenue", cents: feeCents },
  ]);
}

/** Only a penalty that is posted after its day can have later payments ahead of it. */
function placeAmongPayments(
  office: Office,
  { ledger }: AccountMoney,
  penaltyId: number,
  lastDay: IsoDate,
): void {
  if (!ledger.lines.some(({ cents, countsOn }) => cents < 0 && countsOn > lastDay)) return;
  const money = moneyOf(office, ledger.accountId);
  makeRoomFor(money, lineById(money.ledger, penaltyId));
  settle(money);
  saveAllocations(office, money.ledger);
}

/** Charges what a bill's lateness costs so far. Returns when to look again, if ever. */
function assessPenalties(
  office: Office,
  check: DueCheck,
): Pick<DueCheck, "after" | "extendedBy"> | undefined {
  const { accountId } = check;
  const money = moneyOf(office, accountId);
  const { ledger, dates } = money;
  const bill = dates.bill(check.billId);
  const unpaid = unpaidOn(ledger, bill.dueDate).filter(
    ({ charge }) => !isPenalty(charge.kind) && dates.billFor(charge) === bill,
  );
  if (unpaid.length === 0) return undefined;

  const note = (kind: EventKind, facts: EventFacts) =>
    void recordEvent(
      office,
      { accountId },
      { kind, facts: { billedOn: bill.issueDate, ...facts } },
    );
  if (!bill.mailedOn) return note("late_fee_spared", { why: "not_mailed" });
  if (awaitsAutopay(money.announced(), bill.dueDate)) return check;

  for (const penaltyDate of penaltyDates(office, money, bill)) {
    const { date, extension } = penaltyDate;
    if (!date || date >= office.today) {
      if (extension && extension.why !== check.extendedBy) note("late_fee_delayed", extension);
      // A government's bill is past due before its interest starts, and is looked at on both days.
      const lastDay = dates.lastDayOf(bill).date;
      const after = lastDay && lastDay >= office.today ? lastDay : date;
      return { after: after ?? check.after, extendedBy: extension?.why ?? null };
    }
    const unpaidCents = penaltyDate.unpaidOn(date);
    if (unpaidCents === 0) {
      const plan = planInForceOn(money, date);
      return unpaid.some(({ charge }) => isOnPlan(plan, charge))
        ? note("late_fee_spared", { why: "plan" })
        : undefined;
    }
    const penaltyId = penalize(office, money, check, bill, { ...penaltyDate, date }, unpaidCents);
    if (penaltyId) placeAmongPayments(office, money, penaltyId, date);
  }
}

const queries = prepared((db) => {
  const isThis = eq(dueChecks.billId, sql.placeholder("billId"));
  return {
    find: db.select().from(dueChecks).where(isThis).prepare(),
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

function runCheck(office: Office, billId: number): void {
  const query = queries(office.db);
  // Another process may have done it since the list was made.
  const check = query.find.get({ billId });
  if (!check || check.after >= office.today) return;
  const again = assessPenalties(office, check);
  if (again) query.postpone.run({ ...again, billId });
  else query.remove.run({ billId });
  // Even with no penalty, a debt has now become past due.
  noteChange(office, check.accountId);
}

function passedChecks(office: Office, accountId?: number) {
  const ofAccount = accountId === undefined ? undefined : eq(dueChecks.accountId, accountId);
  return office.db
    .select({ billId: dueChecks.billId, accountId: dueChecks.accountId })
    .from(dueChecks)
    .where(and(isPassed(office), ofAccount))
    .orderBy(dueChecks.after, dueChecks.billId)
    .all();
}

/**
 * Earliest first, and each penalty dated the day after its last day, so that catching up on missed
 * mornings comes to the same cents as running on every one.
 */
export function checkDueBills(office: Office): void {
  clearThosePaid(office);
  forEachAccount(office, "late fees", passedChecks(office), ({ billId }) =>
    runCheck(office, billId),
  );
}

/** Charges one account's penalties now, ahead of the daily run, for a decision that rests on its balance. */
export function catchUpPenalties(office: Office, accountId: number): void {
  queueDueChecks(office);
  for (const { billId } of passedChecks(office, accountId))
    changeAccounts(office, () => runCheck(office, billId));
}

/** Records the day that a government received a bill, from which its 46 days count. */
export function recordReceipt(
  office: Office,
  account: Account,
  billId: number,
  receivedOn: IsoDate,
): void {
  const bill = billOf(office, account, billId);
  if (receivedOn < bill.issueDate)
    throw new Refusal(
      `The bill was not issued until ${english.date(bill.issueDate)}.`,
      "receivedOn",
    );
  office.db
    .insert(billReceipts)
    .values({ billId, receivedOn })
    .onConflictDoUpdate({ target: billReceipts.billId, set: { receivedOn } })
    .run();
  for (const each of moneyOf(office, account.id).dates.withOriginals(billId))
    checkAgain(office, account.id, each);
  reviewAccounts(office, [account.id]);
}
