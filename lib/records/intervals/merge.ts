// How reads that come late, twice or corrected settle with those already stored.
import type { Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import type { IntervalRead } from "@/lib/rules/interval-use";
import { utcDayOf } from "./days";

export interface IncomingRead extends IntervalRead {
  /** Its time is in the hour that autumn repeats. This is the second instant that it may be, and `at` the first. */
  orAt?: Seconds;
}

/** A real read beats an estimate in any order. Otherwise a later file corrects an earlier one. */
const replaces = (read: IntervalRead, held?: IntervalRead) =>
  !held || (read.isEstimated === held.isEstimated ? read.count !== held.count : held.isEstimated);

/** Of one file's rows for an instant, the same one is taken however the file is ordered. */
const bestLast = (a: IncomingRead, b: IncomingRead) =>
  a.at - b.at || Number(b.isEstimated) - Number(a.isEstimated) || a.count - b.count;

/** A register rises, so of two readings for a repeated time the lower is the first. A third corrects the nearer. */
function placeRepeated(given: IncomingRead[], held: Map<Seconds, IntervalRead>): IntervalRead[] {
  const read = mustExist(given[0]);
  const instants = [read.at, mustExist(read.orAt)];
  const stored = instants.flatMap((at) => held.get(at) ?? []);
  const distance = ({ count }: IntervalRead) => Math.abs(count - read.count);
  const [nearest] = stored.toSorted((a, b) => distance(a) - distance(b));
  if (given.length === 1 && nearest && (stored.length === 2 || distance(nearest) === 0))
    return [{ ...read, at: nearest.at }];
  const all = (given.length > 1 ? given : [read, ...stored]).toSorted((a, b) => a.count - b.count);
  return (all.length > 1 ? [mustExist(all[0]), mustExist(all.at(-1))] : all).map((one, index) => ({
    ...one,
    at: mustExist(instants[index]),
  }));
}

export interface Merged {
  /** Each UTC day that changed, whole. */
  days: Map<number, IntervalRead[]>;
  /** The reads that are new or different, in order. */
  changed: IntervalRead[];
  /** Those that took the place of a real one. */
  corrected: IntervalRead[];
}

/** `storedOn` gives a UTC day's stored reads. */
export function mergeReads(
  incoming: IncomingRead[],
  storedOn: (day: number) => IntervalRead[],
): Merged {
  const held = new Map<number, Map<Seconds, IntervalRead>>();
  const heldOn = (at: Seconds) =>
    rowFor(
      held,
      utcDayOf(at),
      () => new Map(storedOn(utcDayOf(at)).map((read) => [read.at, read])),
    );
  const merged: Merged = { days: new Map(), changed: [], corrected: [] };

  function take(read: IntervalRead): void {
    const day = heldOn(read.at);
    const earlier = day.get(read.at);
    if (!replaces(read, earlier)) return;
    day.set(read.at, read);
    merged.changed.push(read);
    if (earlier && !earlier.isEstimated) merged.corrected.push(read);
  }

  incoming.sort(bestLast);
  for (let [first, at] = [0, 0]; at < incoming.length; at++) {
    const read = mustExist(incoming[at]);
    if (incoming[at + 1]?.at === read.at) continue;
    if (read.orAt) placeRepeated(incoming.slice(first, at + 1), heldOn(read.at)).forEach(take);
    else take(read);
    first = at + 1;
  }
  const byTime = (a: IntervalRead, b: IntervalRead) => a.at - b.at;
  for (const { at } of merged.changed.sort(byTime))
    if (!merged.days.has(utcDayOf(at)))
      merged.days.set(utcDayOf(at), [...heldOn(at).values()].sort(byTime));
  return merged;
}
