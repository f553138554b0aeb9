import type { DateOrder } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";

/** `mixed` where a file's rows disagree. */
export type FileOrder = DateOrder | "mixed";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const TIME_OF_DAY =
  /[T\s,]+(\d{1,2}):(\d{2})(:\d{2}(?:\.\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt|[+-]\d{2}(?::?\d{2})?|[a-z]{1,2}[sd]t)?$/i;

const LONGEST_DATE = 80;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const YEAR_LAST = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d{2})$/;
const EXCEL_DAY_ZERO = Date.UTC(1899, 11, 30);

function calendarDate(year: string, month: string | number, day: string): IsoDate | undefined {
  const fullYear = year.length === 2 ? (Number(year) < 70 ? "20" : "19") + year : year;
  const date = [fullYear, String(month).padStart(2, "0"), day.padStart(2, "0")].join("-");
  const [nth, monthNumber] = [Number(day), Number(month)];
  const exists =
    monthNumber >= 1 &&
    monthNumber <= 12 &&
    nth >= 1 &&
    (nth <= 28 || new Date(Date.UTC(Number(fullYear), monthNumber - 1, nth)).getUTCDate() === nth);
  return exists && fullYear >= "1950" && fullYear <= "2199" ? date : undefined;
}

const monthNamed = (name: string) =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

const bareDate = (typed: string) =>
  typed.length > LONGEST_DATE ? "" : typed.trim().replace(WEEKDAY, "").replace(TIME_OF_DAY, "");

/** The order that one date proves, if it can only be read one way. */
export function orderProvedBy(typed: string): DateOrder | undefined {
  const [, first, , second] = YEAR_LAST.exec(bareDate(typed)) ?? [];
  if (Number(first) > 12 && Number(second) <= 12) return "day_first";
  return Number(second) > 12 && Number(first) <= 12 ? "month_first" : undefined;
}

/** Counts a cell for `dateOrderOf`, unless its year comes first. */
export function countDate(dates: Map<string, number>, text: string): void {
  if (text.length > LONGEST_DATE || /^\d{4}/.test(text)) return;
  const date = text.replace(/[ T]\d+:.*/, "");
  dates.set(date, (dates.get(date) ?? 0) + 1);
}

export const DAY_FIRST = "Dates are read day first: 5/3/2026 is March 5.";

/**
 * The order of a file's dates, given how many rows have each. One odd date is a slip, and does not
 * turn the rest around. Nothing is returned if no date can be read only one way.
 */
export function dateOrderOf(dates: ReadonlyMap<string, number>): FileOrder | undefined {
  const rows = { month_first: 0, day_first: 0, either: 0 };
  let [dayFirstDates, eitherDates] = [0, 0];
  for (const [date, count] of dates) {
    const order = orderProvedBy(date);
    if (order === "day_first") dayFirstDates += 1;
    if (!YEAR_LAST.test(bareDate(date))) continue;
    rows[order ?? "either"] += count;
    if (!order) eitherDates += 1;
  }
  const { month_first: month, day_first: day, either } = rows;
  if (month > 0) return month > day ? "month_first" : day >= 10 * month ? "day_first" : "mixed";
  if (day === 0) return undefined;
  const share = Math.min(day / (day + either), dayFirstDates / (dayFirstDates + eitherDates));
  if (share >= 0.5 || (dayFirstDates > 2 && share >= 0.2)) return "day_first";
  return dayFirstDates > 1 || day > either ? "mixed" : "month_first";
}

/** Hours ahead of UTC. */
const ZONES: Partial<Record<string, number>> = {
  z: 0,
  utc: 0,
  gmt: 0,
  edt: -4,
  est: -5,
  cdt: -5,
  cst: -6,
  mdt: -6,
  mst: -7,
  pdt: -7,
  pst: -8,
  akdt: -8,
  akst: -9,
  hst: -10,
};

/** A time that follows a date, with its zone's minutes ahead of UTC if it has one. Midnight stands for no time. */
export function timeIn(typed: string): ReturnType<typeof clockIn> {
  const time = clockIn(typed);
  return typeof time === "object" && time.minutes === 0 && !time.seconds ? undefined : time;
}

/** The same, where midnight is a time like any other. */
export function clockIn(
  typed: string,
): { minutes: number; seconds?: number; offset?: number } | "unreadable" | undefined {
  if (typed.length > LONGEST_DATE || !typed.includes(":")) return undefined;
  const [, hours, minutes, seconds = "", half, zone] = TIME_OF_DAY.exec(typed.trim()) ?? [];
  if (hours === undefined) return undefined;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59) return "unreadable";
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const time = { minutes: hour * 60 + Number(minutes), seconds: Number(seconds.slice(1)) };
  if (!zone) return time;
  const [, sign, ahead, more = "0"] = /^([+-])(\d\d):?(\d\d)?$/.exec(zone) ?? [];
  const offset = sign
    ? Number(`${sign}${Number(ahead) * 60 + Number(more)}`)
    : Number(ZONES[zone.toLowerCase()]) * 60;
  return Number.isNaN(offset) ? "unreadable" : { ...time, offset };
}

/** A time in a column of its own. A workbook keeps one as a part of a day. */
export function timeAlone(typed: string): ReturnType<typeof timeIn> {
  if (/^0(\.\d+)?$/.test(typed))
    return Number(typed) > 0 ? { minutes: Math.floor(Number(typed) * 1440 + 1e-6) } : undefined;
  const text = ` ${typed.replace(/^(\d\d?)(\d\d)$/, "$1:$2").replace(/^(\d\d?) ?([ap])/i, "$1:00 $2")}`;
  return TIME_OF_DAY.exec(text.slice(0, LONGEST_DATE))?.index === 0
    ? timeIn(`day${text}`)
    : "unreadable";
}

/** The first day of a month that is written as `Jul-26`, `July 2026`, `7/2026` or `2026-07`. */
export function parseMonth(typed: string): IsoDate | undefined {
  const text = typed.slice(0, LONGEST_DATE).trim();
  const [, name, year = ""] = /^([a-z]{3,9})\.?[\s/'_-]*(\d{4}|\d{2})$/i.exec(text) ?? [];
  if (name) return calendarDate(year, monthNamed(name), "1");
  const { month, fullYear } =
    (
      /^(?<month>\d\d?)[/-](?<fullYear>\d{4})$/.exec(text) ??
      /^(?<fullYear>\d{4})[/_-](?<month>\d\d?)$/.exec(text)
    )?.groups ?? {};
  return month && fullYear ? calendarDate(fullYear, month, "1") : undefined;
}

/** `41526` is one of Excel's day numbers, and also April 15, 2026 without its first zero. */
export function mayBePackedDate(text: string): boolean {
  const [, month, day, year] = /^(\d)(\d\d)(\d\d)$/.exec(text) ?? [];
  return !!month && !!day && !!year && calendarDate(year, month, day) !== undefined;
}

/**
 * Reads ISO, American, spelled-out and Excel dates. With no evidence from the file, the month
 * comes first, except between dots (5.3.2026), where it usually does not.
 */
export function parseDate(typed: string, order?: FileOrder): IsoDate | "ambiguous" | undefined {
  const text = bareDate(typed);
  const parts = (pattern: RegExp) =>
    pattern.exec(text)?.slice(1) as [string, string, string] | undefined;

  const yearFirst =
    parts(/^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})$/) ?? parts(/^((?:19|20)\d\d)(\d\d)(\d\d)$/);
  if (yearFirst) return calendarDate(...yearFirst);

  const [, first, mark, second, year] = YEAR_LAST.exec(text) ?? [];
  if (first && second && year) {
    const proved = Number(first) === Number(second) ? "month_first" : orderProvedBy(text);
    const taken =
      (order !== "mixed" && order) || (proved ?? order ?? (mark === "." ? "mixed" : "month_first"));
    if (taken === "mixed") return "ambiguous";
    return taken === "day_first"
      ? calendarDate(year, second, first)
      : calendarDate(year, first, second);
  }

  const packed = parts(/^(\d\d)(\d\d)(\d{4})$/);
  if (packed) return calendarDate(packed[2], packed[0], packed[1]);

  const monthFirst = parts(
    /^([a-z]{3,9})\.?[\s/-]+(\d{1,2})(?:st|nd|rd|th)?,?[\s/-]+(\d{4}|\d{2})$/i,
  );
  if (monthFirst) return calendarDate(monthFirst[2], monthNamed(monthFirst[0]), monthFirst[1]);

  const dayFirst = parts(
    /^(\d{1,2})(?:st|nd|rd|th)?[\s/-]*([a-z]{3,9})\.?,?[\s/-]*(\d{4}|\d{2})$/i,
  );
  if (dayFirst) return calendarDate(dayFirst[2], monthNamed(dayFirst[1]), dayFirst[0]);

  // Excel counts days; 30,000 to 69,999 are the years 1982 to 2091.
  if (/^[3-6]\d{4}(\.\d+)?$/.test(text) && !mayBePackedDate(text)) {
    return new Date(EXCEL_DAY_ZERO + parseInt(text) * 86_400_000).toISOString().slice(0, 10);
  }
  return undefined;
}
