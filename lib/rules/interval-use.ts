// From a register's reads to the water used in any stretch of time.
import { HOUR, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";

/** A count is a register's reading times this, so that sums are exact. */
export const COUNTS_IN_ONE = 10_000;

export interface IntervalRead {
  at: Seconds;
  count: number;
  isEstimated: boolean;
}

/** Reads that are further apart than this have a gap between them. */
export const LONGEST_STEP = 1.5 * HOUR;

/** The same reads as if the register never rolled over. A 0 after a higher read is one that was missed. */
export function unrolled(
  reads: readonly IntervalRead[],
  dials: number | null,
  rolloverPercent: number,
): IntervalRead[] {
  const full = dials ? 10 ** dials * COUNTS_IN_ONE : Infinity;
  const kept: IntervalRead[] = [];
  let [last, turns] = [0, 0];
  for (const read of reads) {
    if (read.count === 0 && last > 0) continue;
    if (read.count < last && full - last + read.count < (full * rolloverPercent) / 100)
      turns += full;
    last = read.count;
    kept.push(turns ? { ...read, count: read.count + turns } : read);
  }
  return kept;
}

export interface Stretch {
  /** Nothing, if it is before the first read or after the last. */
  counts?: number;
  /** Some of it is shared out from a gap, or rests on an estimate. */
  hasGap: boolean;
}

/**
 * What was counted between each edge and the next. A step's water is shared evenly over its time, so
 * stretches add up exactly however they are cut. A backward step counts against its stretch.
 */
export function stretchesOf(
  reads: readonly IntervalRead[],
  edges: readonly Seconds[],
  longestStep = LONGEST_STEP,
): Stretch[] {
  const [first, last] = [reads[0], reads.at(-1)];
  let next = 1;
  return edges.slice(1).map((edge, index) => {
    const start = Math.max(mustExist(edges[index]), first?.at ?? Infinity);
    const end = Math.min(edge, last?.at ?? -Infinity);
    if (start >= end) return { hasGap: false };
    let [counts, hasGap] = [0, false];
    while (mustExist(reads[next]).at <= start) next++;
    for (; ; next++) {
      const [from, to] = [mustExist(reads[next - 1]), mustExist(reads[next])];
      const by = (at: Seconds) =>
        Math.round(((to.count - from.count) * (at - from.at)) / (to.at - from.at));
      counts += by(Math.min(end, to.at)) - by(Math.max(start, from.at));
      hasGap ||=
        to.at - from.at > longestStep ||
        (longestStep === LONGEST_STEP && (to.isEstimated || from.isEstimated));
      if (to.at >= end) return { counts, hasGap };
    }
  });
}

/** Converting a unit rounds a reading, so steps that differ by less than this share are the same. */
const SAME_STEP = 0.01;
const FEWEST_STEPS_SEEN = 3;

/** The most that the register can be counting by at a time. Nothing, until it has moved by several amounts. */
export function finestStep(reads: readonly IntervalRead[]): number | undefined {
  const stepsIn = (counts: number[]) =>
    counts.slice(1).map((count, at) => count - mustExist(counts[at]));
  const sizes = stepsIn(reads.map(({ count }) => count))
    .filter((step) => step > 0)
    .sort((a, b) => a - b);
  const apart = stepsIn([0, ...sizes]).filter((step) => step > (sizes[0] ?? 0) * SAME_STEP);
  return apart.length >= FEWEST_STEPS_SEEN ? Math.min(...apart) : undefined;
}

const NEIGHBORS = 3;

/** Whether the reads around one show it to be a spike or a dip, as a radio's fault gives. */
export function isOutOfLine(reads: readonly IntervalRead[], at: number): boolean {
  const [before, after] = [
    reads.slice(Math.max(0, at - NEIGHBORS), at),
    reads.slice(at + 1, at + 1 + NEIGHBORS),
  ].map((some) => some.map(({ count }) => count).sort((a, b) => a - b)[(some.length - 1) >> 1]);
  const { count } = mustExist(reads[at]);
  if (after === undefined) return false;
  return count > after || (before !== undefined && count < before && before <= after);
}
