import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { isPenalty, OWED_IN } from "@/lib/records/ledger/books";
import { allocationsOf, isLowering, type LedgerLine } from "@/lib/records/ledger/ledger";
import type { Amount } from "@/lib/records/ledger/post";
import { type BillPart, sparedFromShutoff } from "@/lib/rules/part-payments";
import type { AccountMoney } from "./money";

// Debt that is owed, and that draws no late fee or can lead to no shutoff.

/** The tax and donations in what is unpaid of a charge. */
export function owedToOthersOf(
  { parts }: AccountMoney,
  charge: LedgerLine,
  unpaidCents: number,
): BillPart[] {
  return parts.matter ? parts.unpaid(charge, unpaidCents).filter(({ owedTo }) => owedTo) : [];
}

/** The tax and donations that settling these sums would take off their bills, by book. */
export function owedToOthersIn(
  money: AccountMoney,
  sums: { charge: LedgerLine; cents: number }[],
): Amount[] {
  const amounts = (charge: LedgerLine, unpaidCents: number, sign: number) =>
    owedToOthersOf(money, charge, unpaidCents).map(({ owedTo, cents }) => ({
      book: OWED_IN[mustExist(owedTo)],
      cents: sign * cents,
    }));
  return [...new Set(sums.map(({ charge }) => charge))].flatMap((charge) => [
    ...amounts(charge, charge.openCents, 1),
    ...amounts(
      charge,
      charge.openCents - sumCents(sums.filter((sum) => sum.charge === charge)),
      -1,
    ),
  ]);
}

/**
 * How much of what was past due at the end of a day is spared. Money settles the oldest bill first, so
 * someone who always leaves out a donation ends up short on the newest bill's water. This follows the
 * account as if what is spared were always paid last.
 */
function sparedOn(
  money: AccountMoney,
  day: IsoDate,
  sparedIn: (charge: LedgerLine) => number,
  paidThrough = day,
): number {
  const { ledger, dates } = money;
  // What a correction or a reversal took off a charge was never owed.
  const undone = (line: LedgerLine) =>
    sumCents(
      allocationsOf(ledger, line).filter(
        ({ credit, charge }) => isLowering(credit) || charge.reversesId === credit.id,
      ),
    );
  const byDay = new Map<IsoDate, { cents: number; spared: number; isDueDay: boolean }>();
  for (const line of ledger.lines) {
    const cents = Math.sign(line.cents) * (Math.abs(line.cents) - undone(line));
    const bill = cents > 0 && dates.billFor(line);
    const on = cents < 0 ? line.countsOn : bill && bill.mailedOn && dates.lastDayOf(bill).date;
    if (!on || on > (cents < 0 ? paidThrough : day)) continue;
    const sums = byDay.get(on) ?? { cents: 0, spared: 0, isDueDay: false };
    const spared = cents > 0 ? Math.min(cents, sparedIn(line)) : 0;
    byDay.set(on, {
      cents: sums.cents + cents,
      spared: sums.spared + spared,
      isDueDay: sums.isDueDay || cents > 0,
    });
  }

  let [arrears, spared] = [0, 0];
  for (const [, sums] of [...byDay].sort(([a], [b]) => a.localeCompare(b))) {
    // Between due dates, money from someone who is not behind is toward the next bill.
    const isSettling = sums.isDueDay || arrears > spared;
    arrears += sums.cents;
    spared += sums.spared;
    if (isSettling) spared = Math.max(0, Math.min(spared, arrears));
  }
  return spared;
}

const partsOf = (money: AccountMoney, charge: LedgerLine) =>
  money.parts.of(charge).filter(({ cents }) => cents > 0);

/** The donations in what was past due. An unpaid one never makes a later bill late. */
export function donationsUnpaidOn(money: AccountMoney, day: IsoDate): number {
  if (!money.parts.matter) return 0;
  return sparedOn(money, day, (charge) =>
    sumCents(partsOf(money, charge).filter(({ owedTo }) => owedTo === "donation")),
  );
}

/** What is past due on a day that can lead to no shutoff. Where a tariff limits that to some services, no penalty can either. */
export function sparedFromShutoffOn(
  { version }: Office,
  money: AccountMoney,
  day: IsoDate,
): number {
  if (!money.parts.matter) return 0;
  const { policies } = version;
  return sparedOn(
    money,
    addDays(day, -1),
    (charge) =>
      policies.shutoff_for && isPenalty(charge.kind)
        ? charge.cents
        : sparedFromShutoff(policies, partsOf(money, charge)),
    day,
  );
}
