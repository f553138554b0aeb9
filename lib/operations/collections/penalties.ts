// What lateness should cost, and the correction of penalties that turn out to be too high.
import type { EntryKind } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { type Figure, sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { Policies } from "@/lib/rates/tariff/policies";
import { accountById } from "@/lib/records/accounts/find";
import { isPenalty } from "@/lib/records/ledger/books";
import { interestOf, ledgerKey } from "@/lib/records/ledger/keys";
import { openCharges, type Ledger, type LedgerLine } from "@/lib/records/ledger/ledger";
import { post } from "@/lib/records/ledger/post";
import { type DatedBill, policiesOf } from "@/lib/records/standing/due-dates";
import { lateCents } from "@/lib/records/standing/lateness";
import type { AccountMoney } from "@/lib/records/standing/money";
import type { LastDay } from "@/lib/rules/due-date";
import { interestDay, lateFee, percentOf } from "@/lib/rules/late-fee";
import { checkAgain } from "./check-queue";

/** One day on which a due date can draw a penalty. Bills that share a due date share their penalties. */
export interface PenaltyDate extends LastDay {
  kind: "late_fee" | "late_interest";
  percent: Figure;
  section: string;
  /** The penalties that were posted for it, even those since taken off. */
  posted: LedgerLine[];
  /** The key for the next one. */
  key: string;
  /** What was unpaid, of the charges that it is figured on, at the end of a day. */
  unpaidOn(day: IsoDate): number;
  price(unpaidCents: number): number;
}

/** Whether a late fee is figured on a charge. It never is on a penalty, or on a balance from elsewhere. */
export function drawsLateFee(
  { late_fee: policy }: Policies,
  { kind, feeKind }: Pick<LedgerLine, "kind" | "feeKind">,
): boolean {
  return kind === "bill" || (kind === "fee" && feeKind !== "deposit" && !!policy?.includes_fees);
}

/** A mailed bill's one late fee or, for a government, its interest month after month. */
export function* penaltyDates(
  office: Office,
  money: AccountMoney,
  bill: DatedBill,
): Generator<PenaltyDate> {
  const { ledger, dates } = money;
  const policies = policiesOf(office, bill);
  const { government_interest: interest, late_fee: fee, due_date: due } = policies;
  const { class: customerClass, receivedOn } = dates.latestOf(bill);
  const sharesDueDate = (line: LedgerLine) => dates.billFor(line)?.dueDate === bill.dueDate;
  const postedAs = (kind: EntryKind) =>
    ledger.lines.filter((line) => line.kind === kind && sharesDueDate(line));
  const unpaidOn = (day: IsoDate) =>
    lateCents(
      money,
      day,
      (charge) =>
        drawsLateFee(policies, charge) && sharesDueDate(charge) && dates.isDueBy(charge, day),
    );

  if (!interest?.classes.includes(customerClass)) {
    const posted = postedAs("late_fee");
    return yield {
      ...dates.lastDayOf(bill),
      kind: "late_fee",
      percent: fee?.percent ?? "0",
      section: (fee ?? due).section,
      posted,
      key: ledgerKey.lateFee(bill.id, posted.length),
      unpaidOn,
      price: (unpaid) => lateFee(policies, unpaid, customerClass),
    };
  }
  const received = {
    mailedOn: mustExist(bill.mailedOn),
    receivedOn: bill.receivedOn ?? receivedOn,
  };
  for (let month = 0; ; month++) {
    const posted = postedAs("late_interest").filter((line) => interestOf(line).month === month);
    yield {
      ...dates.lastDayOf({ ...bill, dueDate: addDays(interestDay(interest, received, month), -1) }),
      kind: "late_interest",
      percent: interest.percent,
      section: interest.section,
      posted,
      key: ledgerKey.lateInterest(bill.id, month, posted.length),
      unpaidOn,
      price: (unpaid) => percentOf(unpaid, interest.percent),
    };
  }
}

/** What is left of a penalty after whatever has been taken off it. */
export const leftOf = ({ lines }: Ledger, penalty: LedgerLine) =>
  penalty.cents +
  sumCents(
    lines.filter(({ forId, reversesId }) => forId === penalty.id || reversesId === penalty.id),
  );

export function takeOff(
  office: Office,
  accountId: number,
  penalty: LedgerLine,
  cents: number,
): void {
  const link = cents === penalty.cents ? { reversesId: penalty.id } : { forId: penalty.id };
  const date = later(office.today, penalty.date);
  post(office, { accountId, kind: "penalty_credit", date, ...link }, [
    { book: "penalty_revenue", cents: -cents },
  ]);
}

/** The day that a penalty was posted for. There is none if its bill has since been given to another class. */
function penaltyDateOf(
  office: Office,
  money: AccountMoney,
  bill: DatedBill,
  penalty: LedgerLine,
): PenaltyDate | undefined {
  for (const penaltyDate of penaltyDates(office, money, bill)) {
    if (penaltyDate.kind !== penalty.kind) return undefined;
    if (penaltyDate.posted.includes(penalty)) return penaltyDate;
  }
}

/** Gives back whatever the penalties would not have come to, knowing what is known now. True if it posted. */
export function lowerPenalties(office: Office, money: AccountMoney): boolean {
  const { ledger, dates } = money;
  const { accountId } = ledger;
  let hasPosted = false;
  for (const penalty of ledger.lines.filter(({ kind }) => isPenalty(kind))) {
    const left = leftOf(ledger, penalty);
    if (left === 0) continue;
    const bill = mustExist(dates.billFor(penalty));
    const penaltyDate = penaltyDateOf(office, money, bill, penalty);
    const { date, extension, posted = [] } = penaltyDate ?? {};
    const isOver = date !== undefined && date < later(office.today, penalty.trueDate);
    const fairCents = penaltyDate && isOver ? penaltyDate.price(penaltyDate.unpaidOn(date)) : 0;
    const chargedBefore = posted
      .filter(({ id }) => id < penalty.id)
      .reduce((sum, line) => sum + leftOf(ledger, line), 0);
    const excess = left - Math.max(0, fairCents - chargedBefore);
    if (excess <= 0) continue;

    takeOff(office, accountId, penalty, excess);
    const ofBill = bill.canceledOn && (dates.latestOf(bill).canceledOn ? "cancelled" : "corrected");
    const why = extension?.why ?? ofBill ?? (isOver ? "paid" : "later");
    const facts = { why, creditCents: excess, chargedOn: penalty.trueDate };
    notify(office, accountById(office, accountId), { kind: "penalty_lowered", facts });
    // It may yet be late, on its new last day.
    if (!isOver) checkAgain(office, accountId, bill);
    // So may a bill that shares its due date, and was given longer since it was mailed later.
    for (const charge of openCharges(ledger).filter(({ kind }) => kind === "bill")) {
      const other = dates.billFor(charge);
      if (
        other &&
        other.id !== bill.id &&
        other.dueDate === bill.dueDate &&
        (dates.lastDayOf(other).date ?? office.today) >= office.today
      )
        checkAgain(office, accountId, other);
    }
    hasPosted = true;
  }
  return hasPosted;
}
