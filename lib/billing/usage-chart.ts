import { daysBetween, firstOfMonth, monthOfUse } from "@/lib/rates/period";
import type { PastPeriod } from "./dossiers";

/** The smallest round number (1, 2 or 5 times a power of ten) that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** A bar for each period, with heights and gridlines as shares of the chart's height. */
export function layOutUsage(periods: readonly PastPeriod[]) {
  const highest = Math.max(4, ...periods.map(({ usage }) => Number(usage)));
  const step = roundStep(highest / 4);
  const steps = Math.ceil(highest / step);
  return {
    gridlines: Array.from({ length: steps + 1 }, (_, index) => ({
      usage: index * step,
      height: index / steps,
    })),
    bars: periods.map((period) => ({
      period,
      month: firstOfMonth(monthOfUse(period.end)),
      height: Number(period.usage) / (step * steps),
    })),
  };
}

export function gallonsADay({ usage, start, end }: PastPeriod): number {
  const daily = Number(usage) / daysBetween(start, end);
  return Number(daily.toFixed(daily < 10 ? 2 : 0));
}
