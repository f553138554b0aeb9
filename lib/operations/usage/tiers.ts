import { type Decimal, type Figure, sumFigures } from "@/lib/core/numbers";
import { firstOfMonth, monthOfUse } from "@/lib/core/period";
import type { PastPeriod } from "@/lib/operations/billing/inputs";
import type { Office } from "@/lib/platform/office/office";
import { volumeOn } from "@/lib/rates/terms/use";
import { blocksByCharge } from "@/lib/rates/tier-bar";
import { linesOf } from "@/lib/records/bills/lines";

/** Some of a period's use, and the tier that priced it. Tier 0 is included in the minimum. */
export interface Layer {
  tier: number;
  usage: number;
}

/** The layer of the water that went through an irrigation meter and has its own price. */
export const IRRIGATION_LAYER = -1;

/** A period's use by tier, as it was billed. Use that no tier priced has no layers. */
export function layersOf(office: Office, { billId, usage, byMeter }: PastPeriod): Layer[] {
  const charges = billId ? blocksByCharge(linesOf(office, billId)) : [];
  const layersFor = (volume: Decimal | Figure) =>
    charges
      .find(
        (blocks) =>
          !blocks[0]?.meterUse && sumFigures(blocks.map(({ quantity }) => quantity)).eq(volume),
      )
      ?.map(({ tier, quantity }) => ({ tier: tier ?? 0, usage: Number(quantity) }));
  const use = { usage, meters: byMeter };
  const [main, irrigation] = [volumeOn(use, "main"), volumeOn(use, "irrigation")];
  if (irrigation.isZero()) return layersFor(usage) ?? [];
  const apart = { tier: IRRIGATION_LAYER, usage: irrigation.toNumber() };
  return layersFor(usage) ?? [...(layersFor(main) ?? [{ tier: 1, usage: main.toNumber() }]), apart];
}

export type LayeredPeriod = PastPeriod & { layers: Layer[] };

/** A period with no meter has no use to show, so it is left out. */
export const withLayers = (office: Office, periods: PastPeriod[]): LayeredPeriod[] =>
  periods
    .filter(({ unmetered }) => !unmetered)
    .map((period) => ({ ...period, layers: layersOf(office, period) }));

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
