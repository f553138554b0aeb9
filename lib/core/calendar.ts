import { Temporal } from "temporal-polyfill";
import { daysBetween, type IsoDate } from "./period";

const DAY_IN_MS = 86_400_000;

const day = (date: IsoDate) => Temporal.PlainDate.from(date);

/** In UTC, which has no daylight saving. Temporal is too slow for a sum made once an account. */
export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_IN_MS).toISOString().slice(0, 10);
}

/** A day that the later month lacks becomes its last: January 31 plus one is February 28. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  return day(date).add({ months }).toString();
}

export function wholeMonthsBetween(start: IsoDate, end: IsoDate): number {
  return day(start).until(end, { largestUnit: "months" }).months;
}

/** That day of the date's month, or the month's last if it is shorter. */
export function onDayOfMonth(date: IsoDate, dayOfMonth: number): IsoDate {
  return day(date).with({ day: dayOfMonth }).toString();
}

/** Sunday is 0. */
export const weekdayOf = (date: IsoDate) => new Date(date).getUTCDay();

export const later = (a: IsoDate, b: IsoDate) => (a > b ? a : b);
export const earlier = (a: IsoDate, b: IsoDate) => (a < b ? a : b);

const zoned = (instant: Date, timeZone: string) =>
  Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);

export function localDate(instant: Date, timeZone: string): IsoDate {
  return zoned(instant, timeZone).toPlainDate().toString();
}

/** As `17:05`. */
export function localTime(instant: Date, timeZone: string): string {
  return zoned(instant, timeZone).toPlainTime().toString({ smallestUnit: "minute" });
}

export function localHour(instant: Date, timeZone: string): number {
  return zoned(instant, timeZone).hour;
}

export const addHours = (instant: Date, hours: number) =>
  new Date(instant.getTime() + hours * 3_600_000);

/** A time that the clocks show twice is the first of them. One that they skip moves on an hour. */
export function instantAt(date: IsoDate, time: string, timeZone: string): Date {
  return new Date(day(date).toZonedDateTime({ timeZone, plainTime: time }).epochMilliseconds);
}

/** Every day from the first through the last. */
export function daysFrom(first: IsoDate, last: IsoDate): IsoDate[] {
  return Array.from({ length: Math.max(0, daysBetween(first, last) + 1) }, (_, index) =>
    addDays(first, index),
  );
}
