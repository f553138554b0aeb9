import { sumFigures } from "@/lib/core/numbers";
import { firstOfMonth, monthOfUse } from "@/lib/core/period";
import type { PastPeriod } from "@/lib/operations/billing/inputs";
import type { Office } from "@/lib/platform/office/office";
import { blocksByCharge } from "@/lib/rates/tier-bar";
import { linesOf } from "@/lib/records/bills/lines";

/** Some of a period's use, and the tier that priced it. Tier 0 is included in the minimum. */
export interface Layer {
  tier: number;
  usage: number;
}

/** A period's use by tier, as it was billed. Use that no tier priced has no layers. */
export function layersOf(office: Office, { billId, usage }: PastPeriod): Layer[] {
  const charges = billId ? blocksByCharge(linesOf(office, billId)) : [];
  const blocks =
    charges.find((blocks) => sumFigures(blocks.map(({ quantity }) => quantity)).eq(usage)) ?? [];
  return blocks.map(({ tier, quantity }) => ({ tier: tier ?? 0, usage: Number(quantity) }));
}

export type LayeredPeriod = PastPeriod & { layers: Layer[] };

export const withLayers = (office: Office, periods: PastPeriod[]): LayeredPeriod[] =>
  periods.map((period) => ({ ...period, layers: layersOf(office, period) }));

/** Each month of the last twelve that has a period, with the period of a year before. */
export function yearOnYear(periods: PastPeriod[]) {
  const last = monthOfUse(periods.at(-1)?.end ?? "0000-01-01");
  const useIn = (month: number) => {
    const own = periods.filter(({ end }) => monthOfUse(end) === month);
    return own.length > 0 ? sumFigures(own.map(({ usage }) => usage)).toNumber() : undefined;
  };
  return Array.from({ length: 12 }, (_, index) => last - 11 + index)
    .map((month) => ({ month: firstOfMonth(month), now: useIn(month), before: useIn(month - 12) }))
    .filter(({ now, before }) => now !== undefined || before !== undefined);
}
