import { addMonths } from "@/lib/core/calendar";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";

/** The usual pass band at middle and high flows, in percent of the true volume. */
const [SLOWEST, FASTEST] = [98.5, 101.5];

export type MeterVerdict = "accurate" | "fast" | "slow";

export function meterVerdict(percent: Figure): MeterVerdict {
  return Number(percent) > FASTEST ? "fast" : Number(percent) < SLOWEST ? "slow" : "accurate";
}

/** When a requested test is paid for. Without a free-test policy, a tariff's fee is always due. */
export function testIsCharged(
  { meter_test: policy }: Policies,
  askedOn: IsoDate,
  lastTestedOn: IsoDate | undefined,
): "always" | "if_accurate" | "never" {
  if (!policy) return "always";
  const isRepeat = lastTestedOn && askedOn < addMonths(lastTestedOn, 12 * policy.free_every_years);
  return isRepeat ? "if_accurate" : "never";
}
