import { addDays, addMonths } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { apportion } from "@/lib/rates/quotes/fee-limits";
import { workingDayOnOrAfter, type Holidays } from "./working-days";

export interface Installment {
  date: IsoDate;
  cents: number;
}

/** Equal monthly payments with no finance charge, the first a month from now. */
export function installmentsOf(
  holidays: Holidays,
  cents: number,
  months: number,
  from: IsoDate,
): Installment[] {
  return apportion(cents, Array<string>(months).fill("1")).map((share, index) => ({
    date: workingDayOnOrAfter(holidays, addMonths(from, index + 1)),
    cents: share,
  }));
}

export interface PlanTerms {
  agreedOn: IsoDate;
  installments: Installment[];
  /** The day that it was paid off or broken. */
  endedOn: IsoDate | null;
}

/** How much of the debt a plan had put off beyond a day. */
export function deferredOn(plan: PlanTerms | undefined, day: IsoDate): number {
  if (!plan || day < plan.agreedOn || day > (plan.endedOn ?? day)) return 0;
  return sumCents(plan.installments.filter(({ date }) => date > day));
}

/** The schedule for what is still owed under a plan. Payments take off the earliest installments first. */
export function installmentsLeft(
  { agreedOn, installments }: PlanTerms,
  owedCents: number,
): Installment[] {
  let left = owedCents;
  const latestFirst = installments.toReversed().map(({ date, cents }) => {
    const share = Math.min(cents, left);
    left -= share;
    return { date, cents: share };
  });
  // More is owed than was agreed only if an earlier payment has come back, and that is due at once.
  return [{ date: addDays(agreedOn, -1), cents: left }, ...latestFirst.reverse()].filter(
    ({ cents }) => cents > 0,
  );
}
