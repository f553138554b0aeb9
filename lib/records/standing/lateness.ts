// What was unpaid at the end of a day, by what each credit paid and the day that it counts.
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { LEAST_CARD_CENTS } from "@/lib/platform/office/card-fee";
import { isPenalty } from "@/lib/records/ledger/books";
import {
  type Allocation,
  allocationsOf,
  isLowering,
  type Ledger,
  type LedgerLine,
  openCharges,
} from "@/lib/records/ledger/ledger";
import { deferredOn } from "@/lib/rules/payment-plans";
import { awaitsAutopay } from "./autopay";
import type { PaymentPlan } from "./grace";
import { type AccountMoney, isOnPlan } from "./money";
import { donationsUnpaidOn, owedToOthersOf } from "./spared";

const isPaidAfter =
  (day: IsoDate) =>
  ({ credit, cents }: Allocation) =>
    cents > 0 && credit.countsOn > day && !isLowering(credit);

/** Each charge that was not paid in full by 5 p.m. on a day, with what was left of it. */
export function unpaidOn(ledger: Ledger, day: IsoDate): { charge: LedgerLine; cents: number }[] {
  const unpaid = new Map(openCharges(ledger).map((charge) => [charge, charge.openCents]));
  for (const { charge, cents } of ledger.allocations.filter(isPaidAfter(day)))
    unpaid.set(charge, (unpaid.get(charge) ?? 0) + cents);
  return [...unpaid].map(([charge, cents]) => ({ charge, cents }));
}

/** Money that came in time but was entered so late that a later payment had taken its place. */
function overtakenCents(
  ledger: Ledger,
  day: IsoDate,
  wasDue: (charge: LedgerLine) => boolean,
): number {
  const late = ledger.allocations.filter(isPaidAfter(day)).filter(({ charge }) => wasDue(charge));
  const firstLateId = Math.min(...late.map(({ credit }) => credit.id));
  const spare = ledger.lines
    .filter(
      (line) =>
        line.id > firstLateId && line.cents < 0 && line.countsOn <= day && !isLowering(line),
    )
    .map((credit) => {
      const used = allocationsOf(ledger, credit).filter(
        ({ charge }) => wasDue(charge) || charge.reversesId === credit.id,
      );
      return { cents: -credit.cents - sumCents(used) };
    });
  return Math.min(sumCents(spare), sumCents(late));
}

/**
 * How far short the account was at the end of a day, of its bills and of a plan's installments. Being
 * ahead on one makes up for the other. A penalty outside the plan is left out, so it makes nothing late.
 */
export function shortOn(
  { ledger, dates }: AccountMoney,
  day: IsoDate,
  plan: PaymentPlan | undefined,
): number {
  const wasDue = (charge: LedgerLine) =>
    isOnPlan(plan, charge) || (charge.trueDate <= day && dates.isDueBy(charge, day));
  const owed = unpaidOn(ledger, day).filter(
    ({ charge }) => wasDue(charge) && (isOnPlan(plan, charge) || !isPenalty(charge.kind)),
  );
  return Math.max(0, sumCents(owed) - deferredOn(plan, day) - overtakenCents(ledger, day, wasDue));
}

export const planInForceOn = ({ plans }: AccountMoney, day: IsoDate) =>
  plans().find(({ agreedOn, endedOn }) => agreedOn <= day && day <= (endedOn ?? day));

/** What was late of some charges at the end of a day, less tax and donations. Debt on a plan is not late on its bill's day. */
export function lateCents(
  money: AccountMoney,
  day: IsoDate,
  counts: (charge: LedgerLine) => boolean,
): number {
  const plan = planInForceOn(money, day);
  const unpaid = unpaidOn(money.ledger, day).filter(
    ({ charge }) => !isOnPlan(plan, charge) && counts(charge),
  );
  const own =
    sumCents(unpaid) -
    sumCents(unpaid.flatMap(({ charge, cents }) => owedToOthersOf(money, charge, cents)));
  return (
    own && Math.max(0, Math.min(own, shortOn(money, day, plan) - donationsUnpaidOn(money, day)))
  );
}

/** The first installment before a day that ended with it, or a bill due by then, unpaid. A sum too small for a card breaks no plan. */
export function firstMissed(money: AccountMoney, plan: PaymentPlan, before: IsoDate) {
  for (const { date } of plan.installments) {
    if (date >= before || awaitsAutopay(money.announced(), date)) return undefined;
    const shortCents = shortOn(money, date, { ...plan, endedOn: null });
    if (shortCents >= LEAST_CARD_CENTS && shortCents > donationsUnpaidOn(money, date))
      return { date, shortCents };
  }
}
