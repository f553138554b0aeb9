import { Decimal, toCents } from "@/lib/rates/numbers";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { CustomerClass } from "@/lib/rates/vocabulary";

/** The one penalty on the unpaid part of a bill's own charges, in cents. */
export function lateFee(
  { late_fee: policy }: Policies,
  unpaidCents: number,
  customerClass: CustomerClass,
): number {
  if (!policy || policy.exempt.includes(customerClass) || unpaidCents <= 0) return 0;
  const percentage = new Decimal(unpaidCents).times(policy.percent).div(100).round().toNumber();
  return Math.max(percentage, toCents(policy.at_least));
}
