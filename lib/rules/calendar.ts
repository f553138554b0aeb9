import { Temporal } from "temporal-polyfill";
import type { IsoDate } from "@/lib/rates/period";

const day = (date: IsoDate) => Temporal.PlainDate.from(date);

export function addDays(date: IsoDate, days: number): IsoDate {
  return day(date).add({ days }).toString();
}

/** A day that the later month lacks becomes its last: January 31 plus one is February 28. */
export function addMonths(date: IsoDate, months: number): IsoDate {
  return day(date).add({ months }).toString();
}

/** That day of the date's month, or the month's last if it is shorter. */
export function onDayOfMonth(date: IsoDate, dayOfMonth: number): IsoDate {
  return day(date).with({ day: dayOfMonth }).toString();
}

export function localDate(instant: Date, timeZone: string): IsoDate {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime())
    .toZonedDateTimeISO(timeZone)
    .toPlainDate()
    .toString();
}

const MONDAY = 1;
const THURSDAY = 4;
const FRIDAY = 5;

/** The federal holidays of 5 U.S.C. §6103: on a date, or on the weekday in a span of seven dates. */
const FEDERAL_HOLIDAYS = [
  { name: "New Year's Day", month: 1, day: 1 },
  { name: "Martin Luther King Jr. Day", month: 1, weekday: MONDAY, from: 15 },
  { name: "Washington's Birthday", month: 2, weekday: MONDAY, from: 15 },
  { name: "Memorial Day", month: 5, weekday: MONDAY, from: 25 },
  { name: "Juneteenth", month: 6, day: 19, since: 2021 },
  { name: "Independence Day", month: 7, day: 4 },
  { name: "Labor Day", month: 9, weekday: MONDAY, from: 1 },
  { name: "Columbus Day", month: 10, weekday: MONDAY, from: 8 },
  { name: "Veterans Day", month: 11, day: 11 },
  { name: "Thanksgiving Day", month: 11, weekday: THURSDAY, from: 22 },
  { name: "Christmas Day", month: 12, day: 25 },
];

/** The holiday observed on a date. One on a Saturday is kept on Friday, and on a Sunday, Monday. */
export function federalHolidayOn(date: IsoDate): string | undefined {
  const today = day(date);
  const standsFor = [today];
  if (today.dayOfWeek === FRIDAY) standsFor.push(today.add({ days: 1 }));
  if (today.dayOfWeek === MONDAY) standsFor.push(today.subtract({ days: 1 }));

  return FEDERAL_HOLIDAYS.find(({ month, day, weekday, from, since = 0 }) =>
    from
      ? today.month === month &&
        today.dayOfWeek === weekday &&
        today.day >= from &&
        today.day < from + 7
      : standsFor.some((d) => d.month === month && d.day === day && d.year >= since),
  )?.name;
}

export function isWorkingDay(date: IsoDate): boolean {
  return day(date).dayOfWeek <= FRIDAY && !federalHolidayOn(date);
}

export function workingDayOnOrAfter(date: IsoDate): IsoDate {
  return isWorkingDay(date) ? date : workingDayOnOrAfter(addDays(date, 1));
}

export function addWorkingDays(date: IsoDate, days: number): IsoDate {
  return days === 0 ? date : addWorkingDays(workingDayOnOrAfter(addDays(date, 1)), days - 1);
}
