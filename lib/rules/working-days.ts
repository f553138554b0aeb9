import { addDays, weekdayOf } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";

/** A utility's changes to the federal holidays: days added, by name, and days worked as usual. */
export interface Holidays {
  added: Record<IsoDate, string>;
  worked: IsoDate[];
}

export const FEDERAL_ONLY: Holidays = { added: {}, worked: [] };

const [SUNDAY, MONDAY, THURSDAY, FRIDAY, SATURDAY] = [0, 1, 4, 5, 6];

/** The federal holidays of 5 U.S.C. §6103: on a date, or on the weekday in a span of seven dates. */
const FEDERAL_HOLIDAYS = [
  { name: "New Year's Day", on: "01-01" },
  { name: "Martin Luther King Jr. Day", weekday: MONDAY, from: "01-15", to: "01-21" },
  { name: "Washington's Birthday", weekday: MONDAY, from: "02-15", to: "02-21" },
  { name: "Memorial Day", weekday: MONDAY, from: "05-25", to: "05-31" },
  { name: "Juneteenth", on: "06-19", since: "2021" },
  { name: "Independence Day", on: "07-04" },
  { name: "Labor Day", weekday: MONDAY, from: "09-01", to: "09-07" },
  { name: "Columbus Day", weekday: MONDAY, from: "10-08", to: "10-14" },
  { name: "Veterans Day", on: "11-11" },
  { name: "Thanksgiving Day", weekday: THURSDAY, from: "11-22", to: "11-28" },
  { name: "Christmas Day", on: "12-25" },
];

/** The holiday observed on a date. One on a Saturday is kept on Friday, and on a Sunday, Monday. */
export function federalHolidayOn(date: IsoDate, { keepsFriday = true } = {}): string | undefined {
  const [today, monthAndDay] = [weekdayOf(date), date.slice(5)];
  const standsFor = [date];
  if (today === FRIDAY && keepsFriday) standsFor.push(addDays(date, 1));
  if (today === MONDAY) standsFor.push(addDays(date, -1));
  return FEDERAL_HOLIDAYS.find(({ on, weekday, from, to, since = "" }) =>
    from
      ? today === weekday && from <= monthAndDay && monthAndDay <= to
      : date >= since && standsFor.some((day) => day.slice(5) === on),
  )?.name;
}

export function holidayOn({ added, worked }: Holidays, date: IsoDate): string | undefined {
  return added[date] ?? (worked.includes(date) ? undefined : federalHolidayOn(date));
}

export function isWorkingDay(holidays: Holidays, date: IsoDate): boolean {
  return ![SATURDAY, SUNDAY].includes(weekdayOf(date)) && !holidayOn(holidays, date);
}

export function workingDayOnOrAfter(holidays: Holidays, date: IsoDate): IsoDate {
  return isWorkingDay(holidays, date) ? date : workingDayOnOrAfter(holidays, addDays(date, 1));
}

export function addWorkingDays(holidays: Holidays, date: IsoDate, days: number): IsoDate {
  if (days === 0) return date;
  return addWorkingDays(holidays, workingDayOnOrAfter(holidays, addDays(date, 1)), days - 1);
}

/** The Federal Reserve keeps the federal holidays, but is open on the Friday before one that falls on a Saturday. */
export function addBankingDays(date: IsoDate, days: number): IsoDate {
  if (days === 0) return date;
  const next = addDays(date, 1);
  const isClosed =
    [SATURDAY, SUNDAY].includes(weekdayOf(next)) || federalHolidayOn(next, { keepsFriday: false });
  return addBankingDays(next, isClosed ? days : days - 1);
}
