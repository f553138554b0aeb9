// How a period's length decides how it is billed. For a tariff of several months a bill, each scales.
import { daysBetween, type Period } from "@/lib/core/period";
import type { Version } from "@/lib/rates/tariff/schema";
import type { Measures } from "@/lib/rates/terms/units";

const DAYS_IN_A_MONTH = 30.4;

/** A regular period of over this many days is worth a look, since one minimum may be too few. */
export const longDays = ({ billing_months }: Pick<Measures, "billing_months">) =>
  40 * billing_months;

/** How many bills a regular period is: one up to 50 days, and then the nearest whole number of months. */
export function billsIn(
  { billing_months }: Pick<Measures, "billing_months">,
  { start, end }: Period,
): number {
  const days = daysBetween(start, end);
  return days <= 50 * billing_months ? 1 : Math.round(days / (DAYS_IN_A_MONTH * billing_months));
}

/** Whether a period is billed by its days without staff asking: a long first or final one, or as the tariff says. */
export function isAlwaysByDays(
  tariff: Measures,
  { policies }: Version,
  { start, end }: Period,
  prorated: boolean,
): boolean {
  const days = daysBetween(start, end);
  if (prorated && days > 35 * tariff.billing_months) return true;
  return policies.by_days !== undefined && days > (policies.by_days.over_days ?? longDays(tariff));
}
