import { addDays, earlier, later } from "@/lib/core/calendar";
import { Decimal, type Figure, sumFigures } from "@/lib/core/numbers";
import {
  daysBetween,
  firstOfMonth,
  type IsoDate,
  monthOfUse,
  type Period,
} from "@/lib/core/period";
import type { WinterAverageRule } from "@/lib/rates/tariff/charges";
import type { Use } from "@/lib/rates/terms/use";
import { billsIn } from "./period-length";

export interface PastUse extends Period {
  usage: Figure;
}

export interface SewerVolume {
  basis: "winter_average" | "override" | "typical" | "actual";
  usage: Figure;
  /** The winter uses that were averaged. */
  averaged: Figure[];
  /** The whole month's volume, where `usage` is a short or long period's share of it. */
  monthly?: Figure;
  /** Sewer is billed on the period's own use if that is lower. */
  isCap?: true;
}

/** What a volume tells the rate module. Actual use needs no telling. */
export function sewerTerms(volume: SewerVolume | undefined): Pick<Use, "sewerUsage" | "sewerCap"> {
  const usage = volume?.basis === "actual" ? undefined : volume?.usage;
  return volume?.isCap
    ? { sewerUsage: undefined, sewerCap: usage }
    : { sewerUsage: usage, sewerCap: undefined };
}

/** The mean of some winter uses, rounded as the rule asks or else to the whole unit. */
export function meanOf(
  { round_down_to: step }: WinterAverageRule,
  total: Decimal,
  count: number,
): Figure {
  const mean = total.div(count);
  return (step ? mean.toNearest(step, Decimal.ROUND_DOWN) : mean.round()).toFixed();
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

/** A long period from an earlier system, or from before a missed read was split, counts as its months. */
function inMonths(period: PastUse, billingMonths: number): PastUse[] {
  const days = daysBetween(period.start, period.end);
  const count = billsIn({ billing_months: billingMonths }, period);
  if (count === 1) return [period];
  const usage = new Decimal(period.usage).div(count).toDecimalPlaces(2).toFixed();
  const dayOf = (nth: number) => addDays(period.start, Math.round((days * nth) / count));
  return Array.from({ length: count }, (_, nth) => ({
    start: dayOf(nth),
    end: dayOf(nth + 1),
    usage,
  }));
}

/** Reads on the 15th miss half a month of the winter, and a late one a week more. */
const MOST_DAYS_MISSED = 24;

/** The run of periods that best covers the winter's months. Of two that cover it as well, the later. */
function winterRun(
  months: number[],
  history: readonly PastUse[],
  billingMonths: number,
): PastUse[] | undefined {
  const [opens, closes] = [
    firstOfMonth(Math.min(...months)),
    firstOfMonth(Math.max(...months) + 1),
  ];
  const covered = ({ start, end }: Period) =>
    Math.max(0, daysBetween(later(start, opens), earlier(end, closes)));
  const periods = history
    .filter(({ start, end }) => start < closes && end > opens)
    .flatMap((period) => inMonths(period, billingMonths))
    .sort((a, b) => a.end.localeCompare(b.end));
  const length = Math.max(1, Math.round(months.length / billingMonths));
  const days = daysBetween(opens, closes);

  let best: { run?: PastUse[]; days: number } = {
    days: Math.max(days - MOST_DAYS_MISSED * billingMonths, days * 0.4),
  };
  for (let at = 0; at + length <= periods.length; at++) {
    const run = periods.slice(at, at + length);
    const days = run.reduce((sum, period) => sum + covered(period), 0);
    if (days >= best.days) best = { run, days };
  }
  return best.run;
}

/** The average of a winter that the history covers. */
export function winterAverage(
  rule: WinterAverageRule,
  history: readonly PastUse[],
  periodEnd: IsoDate,
  billingMonths = 1,
): SewerVolume | undefined {
  const { months } = winterFor(rule, periodEnd);
  const isUnbroken = Math.max(...months) - Math.min(...months) < months.length;
  // Months that are not in a row are each a winter of one.
  const runs = (isUnbroken ? [months] : months.map((month) => [month])).map((part) =>
    winterRun(part, history, billingMonths),
  );
  if (runs.includes(undefined)) return undefined;
  const averaged = runs
    .flatMap((run) => run ?? [])
    .map(({ usage }) => usage)
    .sort((a, b) => new Decimal(b).comparedTo(a))
    .slice(rule.drop_highest, -rule.drop_lowest || undefined);
  if (averaged.length === 0) return undefined;
  const usage = meanOf(rule, sumFigures(averaged), averaged.length);
  return { basis: "winter_average", usage, averaged };
}

/** The volume on which a period's sewer charges are priced. */
export function sewerVolume(
  rule: WinterAverageRule,
  history: readonly PastUse[],
  current: PastUse,
  billingMonths = 1,
): SewerVolume {
  const fallback: SewerVolume =
    rule.without_history === "actual"
      ? { basis: "actual", usage: current.usage, averaged: [] }
      : { basis: "typical", usage: rule.without_history, averaged: [] };
  return winterAverage(rule, history, current.end, billingMonths) ?? fallback;
}
