import { addDays, addMonths } from "@/lib/core/calendar";
import { Decimal, toCents, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";

/** The one penalty on the unpaid part of a bill's own charges, in cents. */
export function lateFee(
  { late_fee: policy }: Policies,
  unpaidCents: number,
  customerClass: CustomerClass,
): number {
  if (!policy || policy.exempt.includes(customerClass) || unpaidCents <= 0) return 0;
  return Math.max(percentOf(unpaidCents, policy.percent), toCents(policy.at_least));
}

const DAYS_IN_THE_MAIL = 3;

/** The day on which a government's bill draws interest for the nth time, from 0. */
export function interestDay(
  policy: NonNullable<Policies["government_interest"]>,
  { mailedOn, receivedOn }: { mailedOn: IsoDate; receivedOn: IsoDate | null },
  nth: number,
): IsoDate {
  return addMonths(
    addDays(receivedOn ?? addDays(mailedOn, DAYS_IN_THE_MAIL), policy.first_day),
    nth,
  );
}

export const percentOf = (cents: number, percent: Figure) =>
  new Decimal(cents).times(percent).div(100).round().toNumber();
