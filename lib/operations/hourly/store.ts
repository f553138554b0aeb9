// Takes one meter's reads in.
import type { Office } from "@/lib/platform/office/office";
import {
  progressOf,
  readsOnDay,
  saveDay,
  saveSpan,
  spanOf,
  utcDayOf,
} from "@/lib/records/intervals/days";
import { mergeReads, type IncomingRead } from "@/lib/records/intervals/merge";
import type { HourlyMeter } from "@/lib/records/intervals/meters";
import { noteCorrection } from "@/lib/records/intervals/taken";
import { findLeaks } from "./find-leaks";
import { thinned } from "./thin";

/** Returns a function that stores a meter's reads and finds its leaks, and says how many reads were new or different. */
export function readStorer(office: Office, { dryRun = false } = {}) {
  const thinnedThrough = progressOf(office)?.thinnedThrough;
  return (meter: HourlyMeter, incoming: IncomingRead[]): number => {
    const { meterId } = meter;
    const before = spanOf(office, meterId);
    const mayHave = (day: number) =>
      before && day >= utcDayOf(before.firstAt) && day <= utcDayOf(before.lastAt);
    const { days, changed, corrected } = mergeReads(incoming, (day) =>
      mayHave(day) ? readsOnDay(office, meterId, day) : [],
    );
    const [first, last] = [changed[0], changed.at(-1)];
    if (dryRun || !first || !last) return changed.length;

    const span = {
      firstAt: Math.min(first.at, before?.firstAt ?? Infinity),
      lastAt: Math.max(last.at, before?.lastAt ?? 0),
    };
    saveSpan(office, meterId, span);
    for (const [day, all] of days) {
      const reads = day <= (thinnedThrough ?? -1) ? thinned(office, day, all, span) : all;
      saveDay(office, meterId, day, reads);
      days.set(day, reads);
    }
    for (const read of corrected) noteCorrection(office, meterId, read);
    findLeaks(office, meter, first.at, last.at, { span, days, thinnedThrough });
    return changed.length;
  };
}
