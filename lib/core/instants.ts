// Instants as whole seconds since 1970, for hourly reads, which come by the million.
import { Temporal } from "temporal-polyfill";
import { addDays } from "./calendar";
import { rowFor } from "./maps";
import type { IsoDate } from "./period";

export type Seconds = number;

export const HOUR = 3600;
export const DAY = 24 * HOUR;

export const secondsOf = (instant: Date): Seconds => Math.floor(instant.getTime() / 1000);
export const instantOf = (at: Seconds) => new Date(at * 1000);

const exactOffset = (at: Seconds, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(at * 1000).toZonedDateTimeISO(zone).offsetNanoseconds /
  1e9;

const dailyOffsets = new Map<string, Map<number, number>>();

/** How far a zone's clocks are ahead of UTC. Temporal is asked once for each day, except on the days that they change. */
function offsetAt(at: Seconds, zone: string): number {
  const known = rowFor(dailyOffsets, zone, () => new Map<number, number>());
  const onDay = (day: number) => rowFor(known, day, () => exactOffset(day * DAY, zone));
  const day = Math.floor(at / DAY);
  return onDay(day) === onDay(day + 1) ? onDay(day) : exactOffset(at, zone);
}

/**
 * The instants at which a zone's clocks show a time, which is given as if it were UTC's. There are two in the
 * hour that autumn repeats, and none in the one that spring skips.
 */
export function instantsShowing(shown: Seconds, zone: string): Seconds[] {
  const [before, after] = [offsetAt(shown - DAY, zone), offsetAt(shown + DAY, zone)];
  if (before === after) return [shown - before];
  return [before, after]
    .filter((offset) => offsetAt(shown - offset, zone) === offset)
    .map((offset) => shown - offset);
}

export function startOfDay(date: IsoDate, zone: string): Seconds {
  const shown = Date.parse(date) / 1000;
  return instantsShowing(shown, zone)[0] ?? shown - offsetAt(shown - DAY, zone);
}

export const endOfDay = (date: IsoDate, zone: string) => startOfDay(addDays(date, 1), zone);

const shownAt = (at: Seconds, zone: string) => instantOf(at + offsetAt(at, zone)).toISOString();

export const dayAt = (at: Seconds, zone: string): IsoDate => shownAt(at, zone).slice(0, 10);

/** As `17:05`. */
export const timeAt = (at: Seconds, zone: string) => shownAt(at, zone).slice(11, 16);

/** As `2026-03-05T17:05:00-06:00`. */
export function withOffset(at: Seconds, zone: string): string {
  const offset = offsetAt(at, zone);
  return `${shownAt(at, zone).slice(0, 19)}${offset < 0 ? "-" : "+"}${instantOf(Math.abs(offset)).toISOString().slice(11, 16)}`;
}
