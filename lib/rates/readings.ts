import { Decimal, type Figure } from "@/lib/core/numbers";
import type { Rounding } from "./tariff/charges";

/** What a reading is worth in billed units. Truncating the read carries the rest to next month. */
export function billableReading(
  reading: Decimal | Figure,
  multiplier: Figure,
  rounding?: Rounding,
) {
  const units = new Decimal(reading).times(multiplier);
  if (rounding?.method !== "truncate_reads") return units;
  return units.toNearest(rounding.step, Decimal.ROUND_DOWN);
}

export function usageBetween(
  earlier: Decimal | Figure,
  later: Decimal | Figure,
  multiplier: Figure,
  rounding?: Rounding,
): Figure {
  return billableReading(later, multiplier, rounding)
    .minus(billableReading(earlier, multiplier, rounding))
    .toFixed();
}
