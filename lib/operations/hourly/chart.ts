// What a chart of use shows: a day's hours, a month's days, or the twelve months up to one.
import { addDays, addMonths } from "@/lib/core/calendar";
import { DAY, dayAt, HOUR, startOfDay, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, monthOf, type IsoDate, type Period } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { progressOf, utcDayOf } from "@/lib/records/intervals/days";
import { gallonsLostIn, leaksOf } from "@/lib/records/intervals/leaks";
import { gallonsACount, gallonsInUnit } from "@/lib/records/intervals/meters";
import {
  edgesOfDays,
  gallonsBetween,
  isCounted,
  readsOf,
  sourcesOf,
  type Source,
  type UseBar,
} from "@/lib/records/intervals/use";
import { finestStep } from "@/lib/rules/interval-use";
import { gallonsLost } from "@/lib/rules/leaks";

export const CHART_VIEWS = ["day", "month", "year"] as const;
export type ChartView = (typeof CHART_VIEWS)[number];

export interface ChartBar extends UseBar {
  /** Its day, or the first of its month. */
  date: IsoDate;
  leaked: number;
}

export const stepFrom = (view: ChartView, date: IsoDate, steps: number) =>
  view === "day"
    ? addDays(date, steps)
    : addMonths(monthOf(date), view === "month" ? steps : 12 * steps);

function edgesFor(office: Office, view: ChartView, date: IsoDate): Seconds[] {
  const month = monthOf(date);
  if (view === "month") return edgesOfDays(office, month, addDays(addMonths(month, 1), -1));
  if (view === "year")
    return Array.from({ length: 13 }, (_, at) =>
      startOfDay(addMonths(month, at - 11), office.utility.tariff.time_zone),
    );
  // A day has 23 or 25 hours when the clocks change.
  const [start = 0, end = 0] = edgesOfDays(office, date, date);
  return Array.from({ length: (end - start) / HOUR + 1 }, (_, hour) => start + hour * HOUR);
}

/** A register that moves by this much at a time hides a leak of a few gallons an hour. */
const COARSE_GALLONS = 9;

export function chartOf(office: Office, sources: Source[], view: ChartView, date: IsoDate) {
  const edges = edgesFor(office, view, date);
  const [start, end] = [mustExist(edges[0]), mustExist(edges.at(-1))];
  const counted = sources.filter(isCounted);
  const runs = counted.map((source) => ({
    ...source,
    runs: leaksOf(office, source.meter.meterId, start, end),
  }));
  const bars = gallonsBetween(office, sources, edges).map((bar): ChartBar => {
    const lost = runs.reduce(
      (sum, { runs, from, to }) =>
        sum + gallonsLost(runs, Math.max(from, bar.start), Math.min(to, bar.end)),
      0,
    );
    return {
      ...bar,
      date: dayAt(bar.start, office.utility.tariff.time_zone),
      leaked: Math.min(lost, Math.max(0, bar.gallons ?? 0)),
    };
  });
  const main = counted.findLast(({ meter }) => meter.use === "main");
  const step =
    main &&
    (finestStep(readsOf(office, main, main.to - 7 * DAY)) ?? 0) * gallonsACount(office, main.meter);
  return {
    bars,
    hasEarlier: sources.some(({ from }) => from < start),
    hasLater: sources.some(({ to }) => to > end),
    isThinned: view === "day" && utcDayOf(start) <= (progressOf(office)?.thinnedThrough ?? -1),
    coarseGallons: step && step >= COARSE_GALLONS ? Math.round(step) : undefined,
  };
}

const DAYS_NAMED = 3;

/** The days of a bill's period that used the most beyond an earlier bill's daily use, and what its leaks took. */
export function daysThatDiffered(
  office: Office,
  account: Account,
  bill: Period,
  earlier: Period & { usage: Figure },
) {
  const sources = sourcesOf(office, account);
  if (sources.length === 0 || bill.start === bill.end) return undefined;
  const usual = Math.round(
    (Number(earlier.usage) * gallonsInUnit(office)) /
      Math.max(1, daysBetween(earlier.start, earlier.end)),
  );
  const days = gallonsBetween(
    office,
    sources,
    edgesOfDays(office, addDays(bill.start, 1), bill.end),
  )
    .flatMap(({ start, gallons = 0, hasGap }) =>
      !hasGap && gallons > 1.5 * usual
        ? { date: dayAt(start, office.utility.tariff.time_zone), gallons: Math.round(gallons) }
        : [],
    )
    .sort((a, b) => b.gallons - a.gallons)
    .slice(0, DAYS_NAMED);
  return { usual, days, lost: gallonsLostIn(office, sources, bill) };
}
