import type { Figure } from "@/lib/core/numbers";
import { daysBetween, firstOfMonth, monthOfUse, type Period } from "@/lib/core/period";
import type { PastPeriod } from "./inputs";

/** The smallest round number (1, 2 or 5 times a power of ten) that is at least this. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Gridlines that hold some figures, with heights as shares of the `top` one. */
export function scaleFor(figures: number[]) {
  const highest = Math.max(4, ...figures);
  const step = roundStep(highest / 4);
  const steps = Math.ceil(highest / step);
  return {
    top: step * steps,
    gridlines: Array.from({ length: steps + 1 }, (_, index) => ({
      usage: index * step,
      height: index / steps,
    })),
  };
}

/** A bar for each period. */
export function layOutUsage<Bar extends PastPeriod>(periods: readonly Bar[]) {
  const { top, gridlines } = scaleFor(periods.map(({ usage }) => Number(usage)));
  return {
    gridlines,
    bars: periods.map((period) => ({
      period,
      month: firstOfMonth(monthOfUse(period.end)),
      height: Number(period.usage) / top,
    })),
  };
}

export const roundDaily = (daily: number) => Number(daily.toFixed(daily < 10 ? 2 : 0));

export function gallonsADay({ usage, start, end }: Period & { usage: Figure }): number {
  return roundDaily(Number(usage) / Math.max(1, daysBetween(start, end)));
}
