import type { IsoDate } from "@/lib/core/period";

/** How a file orders dates such as 03/04/2026. `mixed` when its rows disagree. */
export type DateOrder = "month_first" | "day_first" | "mixed";

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );
const TIME_OF_DAY =
  /[T\s,]+\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?\s*([ap]\.?m\.?)?\s*(z|utc|[+-]\d{2}:?\d{2}|[a-z]{1,2}[sd]t)?$/i;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/i;
const YEAR_LAST = /^(\d{1,2})([/.-])(\d{1,2})\2(\d{4}|\d{2})$/;
const EXCEL_DAY_ZERO = Date.UTC(1899, 11, 30);

function calendarDate(year: string, month: string | number, day: string): IsoDate | undefined {
  const fullYear = year.length === 2 ? (Number(year) < 70 ? "20" : "19") + year : year;
  const date = [fullYear, String(month).padStart(2, "0"), day.padStart(2, "0")].join("-");
  const time = Date.parse(date);
  const exists = !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
  return exists && fullYear >= "1950" && fullYear <= "2199" ? date : undefined;
}

const monthNamed = (name: string) =>
  MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

const bareDate = (typed: string) => typed.trim().replace(WEEKDAY, "").replace(TIME_OF_DAY, "");

/** The order that one date proves, if it can only be read one way. */
export function orderProvedBy(typed: string): DateOrder | undefined {
  const [, first, , second] = YEAR_LAST.exec(bareDate(typed)) ?? [];
  if (Number(first) > 12 && Number(second) <= 12) return "day_first";
  return Number(second) > 12 && Number(first) <= 12 ? "month_first" : undefined;
}

/**
 * Reads ISO, American, spelled-out and Excel dates. With no evidence from the file, the month
 * comes first, except between dots (5.3.2026), where it usually does not.
 */
export function parseDate(typed: string, order?: DateOrder): IsoDate | "ambiguous" | undefined {
  const text = bareDate(typed);
  const parts = (pattern: RegExp) =>
    pattern.exec(text)?.slice(1) as [string, string, string] | undefined;

  const yearFirst =
    parts(/^(\d{4})[/.-](\d{1,2})[/.-](\d{1,2})$/) ?? parts(/^((?:19|20)\d\d)(\d\d)(\d\d)$/);
  if (yearFirst) return calendarDate(...yearFirst);

  const [, first, mark, second, year] = YEAR_LAST.exec(text) ?? [];
  if (first && second && year) {
    const proved = Number(first) === Number(second) ? "month_first" : orderProvedBy(text);
    const taken = proved ?? order ?? (mark === "." ? "mixed" : "month_first");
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
  if (/^[3-6]\d{4}(\.\d+)?$/.test(text)) {
    return new Date(EXCEL_DAY_ZERO + parseInt(text) * 86_400_000).toISOString().slice(0, 10);
  }
  return undefined;
}
