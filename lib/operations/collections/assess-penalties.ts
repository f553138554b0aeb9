// Charges what lateness has cost on the bills whose last day has passed.
import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { dueChecks, type EventFacts, type EventKind } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import { LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import type { Office } from "@/lib/platform/office/office";
import { notify, recordEvent } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { isPenalty } from "@/lib/records/ledger/books";
import { lineById, saveAllocations } from "@/lib/records/ledger/ledger";
import { post } from "@/lib/records/ledger/post";
import { autopayOf, awaitsAutopay } from "@/lib/records/standing/autopay";
import type { DatedBill } from "@/lib/records/standing/due-dates";
import { hasUncheckedPayment } from "@/lib/records/standing/grace";
import { planInForceOn, unpaidOn } from "@/lib/records/standing/lateness";
import { isOnPlan, moneyOf, type AccountMoney } from "@/lib/records/standing/money";
import { makeRoomFor, settle } from "@/lib/records/standing/settle";
import { percentOf } from "@/lib/rules/late-fee";
import { isPassed, queueDueChecks, type DueCheck } from "./check-queue";
import { leftOf, penaltyDates, takeOff, type PenaltyDate } from "./penalties";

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
    // A card cannot be charged so little, so it waits for the next bill's charge.
    if (unpaidCents < LEAST_CARD_CENTS && autopayOf(office, { id: accountId })?.card)
      return undefined;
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

export function runCheck(office: Office, billId: number): void {
  const query = queries(office.db);
  // Another process may have done it since the list was made.
  const check = query.find.get({ billId });
  if (!check || check.after >= office.today || hasUncheckedPayment(office, check.accountId)) return;
  const again = assessPenalties(office, check);
  if (again) query.postpone.run({ ...again, billId });
  else query.remove.run({ billId });
}

export function passedChecks(office: Office, accountId?: number) {
  const ofAccount = accountId === undefined ? undefined : eq(dueChecks.accountId, accountId);
  return office.db
    .select({ billId: dueChecks.billId, accountId: dueChecks.accountId })
    .from(dueChecks)
    .where(and(isPassed(office), ofAccount))
    .orderBy(dueChecks.after, dueChecks.billId)
    .all();
}

/** Charges one account's penalties now, ahead of the daily run, for a decision that rests on its balance. */
export function catchUpPenalties(office: Office, accountId: number): void {
  queueDueChecks(office);
  for (const { billId } of passedChecks(office, accountId)) runCheck(office, billId);
}
