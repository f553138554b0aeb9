// Finds water that ran in every hour for too long.
import { HOUR, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { LONGEST_STEP, type IntervalRead } from "./interval-use";

export const LEAK_KINDS = ["continuous", "burst"] as const;
export type LeakKind = (typeof LEAK_KINDS)[number];

/** At least this many gallons in every hour, for this many hours. */
export interface LeakRule {
  gallons: number;
  hours: number;
}

export type LeakRules = Record<LeakKind, LeakRule>;

export const USUAL_LEAK_RULES: LeakRules = {
  continuous: { gallons: 3, hours: 24 },
  burst: { gallons: 30, hours: 8 },
};

/** An hour with less than this is part of no leak. */
export const leastFlow = ({ continuous, burst }: LeakRules) =>
  Math.min(continuous.gallons, burst.gallons);

export interface FlowHour {
  start: Seconds;
  end: Seconds;
  gallons: number;
  /** Gallons an hour. Nothing is known of an hour with a gap or a backward step. */
  rate?: number;
}

export interface Run {
  kind: LeakKind;
  startsAt: Seconds;
  endsAt: Seconds;
  /** All that the meter counted, ordinary use included. */
  gallons: number;
  /** The leak's own gallons an hour, which is the run's lowest hour. */
  rate: number;
}

/** A meter's clock wanders, so a step is counted in whole quarter hours. */
const inHours = (seconds: number) => Math.round(seconds / (HOUR / 4)) / 4;

/** Steps of about an hour, from reads at any interval. An estimate is no evidence, and is left out. */
export function flowHours(all: readonly IntervalRead[], gallonsACount: number): FlowHour[] {
  const reads = all.filter(({ isEstimated }) => !isEstimated);
  const hours: FlowHour[] = [];
  let [from, isSound] = [reads[0], true];
  for (let at = 1; from && at < reads.length; at++) {
    const [before, read, after] = [mustExist(reads[at - 1]), mustExist(reads[at]), reads[at + 1]];
    isSound &&= read.at - before.at <= LONGEST_STEP && read.count >= before.count;
    const isMidHour =
      after &&
      after.at - read.at < 0.75 * HOUR &&
      Math.floor(after.at / HOUR) === Math.floor(read.at / HOUR);
    if (isMidHour || read.at - from.at < HOUR / 2) continue;
    const gallons = (read.count - from.count) * gallonsACount;
    hours.push({
      start: from.at,
      end: read.at,
      gallons,
      rate: isSound ? gallons / inHours(read.at - from.at) : undefined,
    });
    [from, isSound] = [read, true];
  }
  return hours;
}

/** Allows for a reading that was rounded when its unit was converted. */
const ROUNDING = 0.001;

/** `normalFlow` is what the customer says always runs. */
export function findRuns(hours: readonly FlowHour[], rules: LeakRules, normalFlow = 0): Run[] {
  const runs: Run[] = [];
  for (const kind of LEAK_KINDS) {
    const least = rules[kind].gallons + normalFlow - ROUNDING;
    let first = 0;
    for (let at = 0; at <= hours.length; at++) {
      if ((hours[at]?.rate ?? -1) >= least) continue;
      const [from, to] = [hours[first], hours[at - 1]];
      if (from && to && at > first && Math.round((to.end - from.start) / HOUR) >= rules[kind].hours)
        runs.push(runOf(kind, hours.slice(first, at), normalFlow));
      first = at + 1;
    }
  }
  return runs;
}

function runOf(kind: LeakKind, hours: FlowHour[], normalFlow: number): Run {
  // It began and ended partway through its first and last hours.
  const whole = hours.length > 2 ? hours.slice(1, -1) : hours;
  const tenths = (gallons: number) => Math.round(gallons * 10) / 10;
  return {
    kind,
    startsAt: mustExist(hours[0]).start,
    endsAt: mustExist(hours.at(-1)).end,
    gallons: tenths(hours.reduce((sum, { gallons }) => sum + gallons, 0)),
    rate: tenths(
      whole.reduce((lowest, { rate = 0 }) => Math.min(lowest, rate), Infinity) - normalFlow,
    ),
  };
}

const hoursIn = ({ startsAt, endsAt }: Run) => (endsAt - startsAt) / HOUR;

const holds = (slow: Run, burst: Run) =>
  slow.kind === "continuous" &&
  burst.kind === "burst" &&
  slow.startsAt <= burst.startsAt &&
  burst.endsAt <= slow.endsAt;

/**
 * Leaves out a burst that is only a slower leak with ordinary use on top, taken to be one that does not double
 * it. A leak that is a burst throughout has a continuous run too, which is longer by at most its two part hours.
 */
export const distinctRuns = (runs: readonly Run[]): Run[] =>
  runs.filter(
    (run) =>
      !runs.some(
        (slow) =>
          holds(slow, run) &&
          Math.round(hoursIn(slow) - hoursIn(run)) > 2 &&
          run.rate < 2 * slow.rate,
      ),
  );

/** Whether water ran for long enough outside any burst to be a leak of its own. */
export function hasSlowLeak(runs: readonly Run[], { continuous }: LeakRules): boolean {
  const slow = runs.filter(({ kind }) => kind === "continuous");
  const within = runs.filter((burst) => slow.some((run) => holds(run, burst)));
  const total = (some: Run[]) => some.reduce((sum, run) => sum + hoursIn(run), 0);
  return slow.length === runs.length || Math.round(total(slow) - total(within)) >= continuous.hours;
}

/** The gallons that one meter's runs lost between two instants. A burst within a continuous run is not counted twice. */
export function gallonsLost(all: readonly Run[], from = -Infinity, to = Infinity): number {
  const runs = distinctRuns(all);
  const hoursOf = (...some: Run[]) =>
    Math.max(
      0,
      Math.min(to, ...some.map(({ endsAt }) => endsAt)) -
        Math.max(from, ...some.map(({ startsAt }) => startsAt)),
    ) / HOUR;
  const lostBy = (run: Run) => Math.min(run.gallons, run.rate * hoursOf(run));
  const twice = (burst: Run) =>
    runs
      .filter(({ kind }) => kind === "continuous")
      .reduce((sum, run) => sum + Math.min(run.rate, burst.rate) * hoursOf(run, burst), 0);
  return Math.max(
    0,
    runs.reduce((sum, run) => sum + lostBy(run) - (run.kind === "burst" ? twice(run) : 0), 0),
  );
}
