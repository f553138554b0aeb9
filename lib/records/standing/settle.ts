// Decides what each credit pays. It only ever uses what is still open, so doing it again changes
// nothing, and money moves off a charge only for one of the reasons named here.
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { isPenalty } from "@/lib/records/ledger/books";
import { isAutopayDraft } from "@/lib/records/ledger/keys";
import {
  allocate,
  allocationsOf,
  isLowering,
  lineById,
  openCharges,
  openCredits,
  release,
  sumOpen,
  type Allocation,
  type Ledger,
  type LedgerLine,
} from "@/lib/records/ledger/ledger";
import { debtsOf, type Debt } from "./debts";
import { firstMissed } from "./lateness";
import type { AccountMoney } from "./money";

/** Charges that are open again get back the payments that they gave up, from any newer charge that took them. */
export function takeBackPayments(ledger: Ledger, reopened: LedgerLine[]): void {
  const givenUp = ledger.allocations.filter(
    ({ credit, charge }) =>
      reopened.includes(charge) && !isLowering(credit) && credit.kind !== "write_off",
  );
  for (const { credit, charge, releasedCents } of givenUp) {
    const wanted = Math.min(releasedCents, charge.openCents);
    for (const taken of allocationsOf(ledger, credit).reverse()) {
      const { id, kind, reversesId } = taken.charge;
      const cents = Math.min(wanted - credit.openCents, taken.cents);
      if (cents > 0 && id > charge.id && !reversesId && kind !== "refund")
        release(ledger, taken, cents);
    }
    allocate(ledger, credit, charge, Math.min(wanted, credit.openCents));
  }
}

/** Whether a bill has shown a credit, or a due date has gone by on the strength of it. */
function wasReliedOn({ ledger, dates }: AccountMoney, credit: LedgerLine, reversal: LedgerLine) {
  const isBetween = (day = "") =>
    credit.countsOn <= day && day <= reversal.trueDate && credit.trueDate < reversal.trueDate;
  return (
    ledger.lines.some(({ id, kind }) => kind === "bill" && credit.id < id && id < reversal.id) ||
    allocationsOf(ledger, credit).some(({ charge }) => isBetween(dates.billFor(charge)?.dueDate))
  );
}

/**
 * A reversed payment or write-off reopens what it settled. So does any other credit, unless the customer
 * has relied on it: the reversal is then a new charge.
 */
function undoCredit(money: AccountMoney, reversal: LedgerLine): void {
  const { ledger } = money;
  const credit = lineById(ledger, reversal.reversesId);
  if (
    credit.kind !== "payment" &&
    credit.kind !== "write_off" &&
    wasReliedOn(money, credit, reversal)
  )
    return;
  const undone = allocationsOf(ledger, credit);
  for (const allocation of undone) release(ledger, allocation);
  allocate(ledger, credit, reversal);
  if (isLowering(credit))
    takeBackPayments(
      ledger,
      undone.map(({ charge }) => charge),
    );
}

/** The charges that a lowering credit is about, in the order that it lowers them. */
function chargesLoweredBy({ ledger, dates }: AccountMoney, credit: LedgerLine): LedgerLine[] {
  const { lines } = ledger;
  if (credit.kind === "opening_deposit") return [mustExist(lines[lines.indexOf(credit) - 1])];
  if (credit.billId === null) return [lineById(ledger, credit.reversesId ?? credit.forId)];
  return dates
    .withOriginals(credit.billId)
    .flatMap(({ id }) => lines.filter(({ kind, billId }) => kind === "bill" && billId === id));
}

/** A charge that is lowered after it was settled gives back its write-off, and then its latest payments. */
function lower(ledger: Ledger, credit: LedgerLine, charge: LedgerLine): void {
  const rank = ({ credit }: Allocation) =>
    (credit.kind === "write_off" ? "~" : "") + credit.countsOn;
  const payments = allocationsOf(ledger, charge).filter((paid) => !isLowering(paid.credit));
  for (const paid of payments.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)).reverse()) {
    const needed = credit.openCents - charge.openCents;
    if (needed > 0) release(ledger, paid, Math.min(needed, paid.cents));
  }
  if (credit.openCents > 0 && charge.openCents > 0) allocate(ledger, credit, charge);
}

/**
 * An older penalty never makes a later bill late. If what has come in on time for a bill would have
 * paid it but for penalties, it pays the bill, and the penalties stay unpaid.
 */
function payBillBeforePenalties(ledger: Ledger, debts: Debt[]): void {
  const unpaid = debts.filter(
    ({ charge, isOnPlan }) => charge.openCents > 0 && !isOnPlan && !isPenalty(charge.kind),
  );
  const { bill, dueDate, lastDay } = unpaid[0] ?? {};
  if (!bill) return;
  const shownAfterId = mustExist(
    ledger.lines.find(({ kind, billId }) => kind === "bill" && billId === bill.id),
  ).id;
  const sinceBill = ledger.allocations.filter(
    ({ credit, cents }) =>
      cents > 0 &&
      credit.id > shownAfterId &&
      !isLowering(credit) &&
      credit.countsOn <= (lastDay ?? credit.countsOn),
  );
  const charges = unpaid.filter((debt) => debt.dueDate === dueDate).map(({ charge }) => charge);
  const onPenalties = sinceBill.filter(({ charge }) => isPenalty(charge.kind));
  const isPartPaid = sinceBill.some(({ charge }) => charges.includes(charge));
  const shortCents = sumOpen(charges);
  // Money that clears the penalties to the cent, and is not the bill's amount, was meant for them.
  const wasForPenalties =
    !isPartPaid &&
    shortCents !== sumCents(onPenalties) &&
    onPenalties.every(({ charge }) => charge.openCents === 0);
  if (wasForPenalties || shortCents > sumCents(onPenalties)) return;
  for (const paid of onPenalties.reverse()) {
    for (const charge of charges) {
      const cents = Math.min(paid.cents, charge.openCents);
      release(ledger, paid, cents);
      allocate(ledger, paid.credit, charge, cents);
    }
  }
}

/** How much of a charge stood paid on a day, by a payment that has since come back. */
function reopenedSince({ lines, allocations }: Ledger, charge: LedgerLine, day: IsoDate): number {
  const cameBack = ({ id }: LedgerLine) =>
    lines.some(({ reversesId, trueDate }) => reversesId === id && trueDate > day);
  return allocations
    .filter(
      ({ charge: paidOn, credit }) =>
        paidOn === charge && !isLowering(credit) && credit.countsOn <= day && cameBack(credit),
    )
    .reduce((sum, { releasedCents }) => sum + releasedCents, 0);
}

/** A gift that the customer left out of an earlier payment is not taken from a later one, unless that is all that it pays. */
function withDeclinedGiftsLast({ parts }: AccountMoney, debts: Debt[], credit: LedgerLine): Debt[] {
  if (!parts.matter) return debts;
  const declined = debts.filter(({ charge }) => {
    const left = parts.unpaid(charge, charge.openCents);
    return left.length > 0 && left.every(({ owedTo }) => owedTo === "donation");
  });
  if (sumCents(declined) === credit.openCents) return debts;
  return [...debts.filter((debt) => !declined.includes(debt)), ...declined];
}

function pay(money: AccountMoney, credit: LedgerLine): void {
  const { ledger } = money;
  const charges = openCharges(ledger);
  // With enough for everything the order cannot matter, and no bill need be loaded.
  if (credit.openCents >= sumOpen(charges))
    return charges.forEach((charge) => allocate(ledger, credit, charge));

  const [plan] = money.plans();
  const isKept = plan && plan.status !== "paid" && !firstMissed(money, plan, credit.countsOn);
  const debts = isKept
    ? debtsOf(money, plan)
    : withDeclinedGiftsLast(money, debtsOf(money, undefined), credit);
  const payUpTo = ({ charge, cents }: Debt, limit: number) => {
    const paid = Math.min(cents, limit, credit.openCents);
    if (paid > 0) allocate(ledger, credit, charge, paid);
  };
  // A draft that is made late goes first to what it would have paid on its day.
  if (isAutopayDraft(credit)) {
    for (const debt of debts)
      payUpTo(debt, debt.charge.openCents - reopenedSince(ledger, debt.charge, credit.countsOn));
  }
  for (const debt of debts) payUpTo(debt, debt.charge.openCents);
  payBillBeforePenalties(ledger, debts);
}

/** Puts every unused credit to work. The caller saves the ledger. */
export function settle(money: AccountMoney): void {
  const { ledger } = money;
  for (const charge of openCharges(ledger)) {
    if (charge.reversesId && charge.openCents === charge.cents) undoCredit(money, charge);
  }
  for (const credit of openCredits(ledger).filter(isLowering)) {
    for (const charge of chargesLoweredBy(money, credit)) lower(ledger, credit, charge);
  }
  // What a correction frees of a write-off is no money, and can only go to its own recovery.
  for (const recovery of openCharges(ledger).filter(({ kind }) => kind === "recovery"))
    allocate(ledger, lineById(ledger, recovery.forId), recovery);
  for (const writeOff of openCredits(ledger).filter(({ kind }) => kind === "write_off")) {
    for (const recovery of ledger.lines.filter(({ forId }) => forId === writeOff.id))
      lower(ledger, writeOff, recovery);
  }
  const credits = openCredits(ledger).filter(({ kind }) => kind !== "write_off");
  for (const credit of credits.sort((a, b) => a.countsOn.localeCompare(b.countsOn)))
    pay(money, credit);
}

/**
 * Sets a correction's entries against each other, so that the debt of the bills that it replaces
 * stands, with its payments and dates. Only what is left over is new debt, or lowers the old.
 */
export function offsetCorrection(ledger: Ledger, entryIds: number[]): void {
  const isOwn = ({ id }: LedgerLine) => entryIds.includes(id);
  for (const charge of openCharges(ledger).filter(isOwn)) {
    for (const credit of openCredits(ledger).filter(isOwn)) allocate(ledger, credit, charge);
  }
}

/**
 * A penalty that is posted late takes its place among the payments made since its day, so that the
 * account ends as if it had been posted on time. `settle` then uses what is freed.
 */
export function makeRoomFor({ ledger, dates }: AccountMoney, penalty: LedgerLine): void {
  const { dueDate } = mustExist(dates.billFor(penalty));
  for (const allocation of ledger.allocations) {
    const { credit, charge } = allocation;
    const isMovable =
      !isLowering(credit) && credit.kind !== "write_off" && ["bill", "fee"].includes(charge.kind);
    if (!isMovable || credit.countsOn < penalty.trueDate) continue;
    const bill = dates.billFor(charge);
    if (!bill || bill.dueDate > dueDate) release(ledger, allocation);
  }
}
