import { Decimal, sumFigures, type Figure } from "@/lib/core/numbers";
import { monthOfUse, type IsoDate } from "@/lib/core/period";
import type { WinterAverageRule } from "@/lib/rates/tariff/charges";

export interface PastUse {
  end: IsoDate;
  usage: Figure;
}

export interface SewerVolume {
  basis: "winter_average" | "override" | "typical" | "actual";
  usage: Figure;
  /** The winter uses that were averaged. */
  averaged: Figure[];
}

/** The latest time that a month of the year (1 to 12) came round, up to a counted month. */
function latest(monthOfYear: number, upTo: number): number {
  return upTo - ((upTo - (monthOfYear - 1)) % 12);
}

/** The winter whose average prices a period, named by the year in which it comes into force. */
export function winterFor(
  rule: Pick<WinterAverageRule, "months" | "applies_from">,
  periodEnd: IsoDate,
) {
  const inForceFrom = latest(rule.applies_from, monthOfUse(periodEnd));
  return {
    year: Math.floor(inForceFrom / 12),
    inForceFrom,
    months: rule.months.map((month) => latest(month, inForceFrom - 1)),
  };
}

/** The average, to the whole gallon, of a winter that the history covers in full. */
export function winterAverage(
  rule: WinterAverageRule,
  history: readonly PastUse[],
  periodEnd: IsoDate,
): SewerVolume | undefined {
  const { months } = winterFor(rule, periodEnd);
  const winter = history.filter(({ end }) => months.includes(monthOfUse(end)));
  if (winter.length < months.length) return undefined;
  const averaged = winter
    .map(({ usage }) => usage)
    .sort((a, b) => new Decimal(b).comparedTo(a))
    .slice(rule.drop_highest);
  const usage = sumFigures(averaged).div(averaged.length).round().toFixed();
  return { basis: "winter_average", usage, averaged };
}

/** The volume on which a period's sewer charges are priced. */
export function sewerVolume(
  rule: WinterAverageRule,
  history: readonly PastUse[],
  current: PastUse,
): SewerVolume {
  const fallback: SewerVolume =
    rule.without_history === "actual"
      ? { basis: "actual", usage: current.usage, averaged: [] }
      : { basis: "typical", usage: rule.without_history, averaged: [] };
  return winterAverage(rule, history, current.end) ?? fallback;
}
