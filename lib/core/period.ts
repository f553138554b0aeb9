/** A calendar date in the utility's time zone, as `2026-03-05`. These sort as text. */
export type IsoDate = string;

/** From one read date to the next. */
export interface Period {
  start: IsoDate;
  end: IsoDate;
}

const DAY_IN_MS = 86_400_000;

/** Date-only strings parse as UTC, which has no daylight saving to miscount. */
const times = new Map<IsoDate, number>();

/** A bill run asks about the same few days for every account. */
function timeOf(date: IsoDate): number {
  let time = times.get(date);
  if (times.size > 10_000) times.clear();
  if (time === undefined) times.set(date, (time = Date.parse(date)));
  return time;
}

export function daysBetween(start: IsoDate, end: IsoDate): number {
  return (timeOf(end) - timeOf(start)) / DAY_IN_MS;
}

/**
 * The month whose use a period mostly holds, counted from year 0. A read on or before the 15th
 * closes the month before. Unlike the midpoint, this gives a fixed reading day one period a month.
 */
export function monthOfUse(periodEnd: IsoDate): number {
  const month = Number(periodEnd.slice(0, 4)) * 12 + Number(periodEnd.slice(5, 7)) - 1;
  return Number(periodEnd.slice(8)) <= 15 ? month - 1 : month;
}

/** The first day of a month counted as `monthOfUse` counts them. */
export function firstOfMonth(month: number): IsoDate {
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}-01`;
}

/** The first day of a date's month. */
export const monthOf = (date: IsoDate) => `${date.slice(0, 8)}01`;
