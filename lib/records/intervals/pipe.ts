// A leak as a whole. It is in the pipes, so it outlasts missing reads, a meter and a customer.
import { DAY, type Seconds } from "@/lib/core/instants";
import type { Office } from "@/lib/platform/office/office";
import { placementsAt } from "@/lib/records/meters/placements";
import { inPosition } from "@/lib/records/meters/positions";
import { distinctRuns, hasSlowLeak, leastFlow, type Run } from "@/lib/rules/leaks";
import { readsAround } from "./days";
import { leaksOf } from "./leaks";
import { flowHoursOf, hourlyMeterById, leakRulesFor, type HourlyMeter } from "./meters";

/** The ids of a meter and of those that it replaced or was replaced by, the oldest first. */
export function metersOnPipeOf(office: Office, { meterId, locationId }: HourlyMeter): number[] {
  const placed = placementsAt(office, locationId);
  const own = placed.findLast((placement) => placement.meterId === meterId);
  return own ? inPosition(placed, own.position).map((other) => other.meterId) : [meterId];
}

export interface Leak {
  runs: Run[];
  startsAt: Seconds;
  lastRanAt: Seconds;
  /** The first real hour after its last run that was too low for any leak. A gap proves nothing. */
  stoppedAt?: Seconds;
  /** Its latest burst, and the first real hour after that which was too low for one. */
  burst?: Pick<Run, "startsAt" | "endsAt" | "rate"> & { slowedAt?: Seconds };
  /** Gallons an hour, if it runs apart from any burst. */
  slowRate?: number;
}

/** Runs that are further apart are separate leaks, even if no read came between them. */
const LONGEST_GAP = 7 * DAY;

/** The leak of the last run on a meter's pipe, if that run reaches `since`. */
export function latestLeak(office: Office, meter: HourlyMeter, since: Seconds): Leak | undefined {
  const ids = metersOnPipeOf(office, meter);
  const all = distinctRuns(ids.flatMap((id) => leaksOf(office, id, 0)));
  const last = all.at(-1);
  if (!last || last.endsAt < since) return undefined;
  const rules = leakRulesFor(office, meter);
  const least = leastFlow(rules);
  const meters = ids.map((id) => (id === meter.meterId ? meter : hourlyMeterById(office, id)));

  const firstHourBelow = (gallons: number, from: Seconds, to = Infinity) =>
    meters
      .flatMap((own) => flowHoursOf(office, own, readsAround(office, own.meterId, from, to)))
      .find(
        ({ start, end, rate = Infinity }) =>
          start >= from && end <= to && rate < gallons + (meter.normalFlow ?? 0),
      )?.start;

  /** Goes back from the last of some runs, for as long as nothing shows a fall below some gallons. */
  function startOf(runs: Run[], gallons: number): Seconds {
    let start = runs.at(-1)?.startsAt ?? 0;
    for (const { startsAt, endsAt } of runs.toReversed()) {
      if (
        endsAt < start &&
        (start - endsAt > LONGEST_GAP || firstHourBelow(gallons, endsAt, start))
      )
        break;
      start = Math.min(start, startsAt);
    }
    return start;
  }

  const startsAt = startOf(all, least);
  const runs = all.filter((run) => run.startsAt >= startsAt);
  const bursts = runs.filter(({ kind }) => kind === "burst");
  const burst = bursts.at(-1);
  return {
    runs,
    startsAt,
    lastRanAt: last.endsAt,
    stoppedAt: firstHourBelow(least, last.endsAt),
    burst: burst && {
      startsAt: startOf(bursts, rules.burst.gallons),
      endsAt: burst.endsAt,
      rate: burst.rate,
      slowedAt: firstHourBelow(rules.burst.gallons, burst.endsAt),
    },
    slowRate: hasSlowLeak(runs, rules)
      ? runs.findLast(({ kind }) => kind === "continuous")?.rate
      : undefined,
  };
}
