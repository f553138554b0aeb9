import { format, isDateFormat } from "numfmt";
import { Decimal } from "@/lib/core/numbers";
import type { Value } from "./workbook";

// A spreadsheet's stored numbers, as the text that was meant.

/** Stands in for a formula that was saved without its result. */
export const NOT_CALCULATED = "#NOT CALCULATED!";

/** Excel keeps 15 digits. What it stores beyond them is binary noise, as in 19.989999999999998. */
function exactly(value: number): string {
  if (!Number.isFinite(value)) return "#NUM!";
  if (Math.abs(value) >= 1e15) return value.toExponential().toUpperCase();
  return Number.isInteger(value) ? String(value) : new Decimal(value.toPrecision(15)).toFixed();
}

/** `00101` and `101.10` are kept as they are shown. A format that rounds or decorates is not followed. */
export function numberShownAs(value: number, shown: string): string {
  const exact = exactly(value);
  const isPlain = /^\(?\d[\d ()-]*(\.\d+)?$/.test(shown) && value >= 0 && value < 1e15;
  return isPlain && Number(shown.replace(/[^\d.]/g, "")) === Number(exact) ? shown : exact;
}

export function dateFrom(iso: string): Value {
  const [, day, time] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d))?/.exec(iso) ?? [];
  return day ? { date: time && time !== "00:00" ? `${day} ${time}` : day } : iso;
}

/** The formats that a workbook refers to by number without writing them out. */
export function builtInFormat(id: number): string {
  if ((id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58))
    return "yyyy-mm-dd";
  return id === 2 ? "0.00" : "General";
}

export type NumberReader = (value: number) => Value;

const LAST_DAY = 2_900_000;

/** Days count from the end of 1899 or, in workbooks from old Macs, from 1904. */
function dateReader(from1904: boolean): NumberReader {
  const dayZero = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (days) =>
    days >= 1 && days < LAST_DAY
      ? dateFrom(new Date(dayZero + Math.round(days * 86_400) * 1000).toISOString())
      : exactly(days);
}

const LONGEST_FORMAT = 255;

export function numberReader(pattern = "General", from1904 = false): NumberReader {
  if (pattern === "General" || pattern.length > LONGEST_FORMAT) return exactly;
  try {
    // A format for times alone has no day or year.
    if (isDateFormat(pattern)) return /[dy]/i.test(pattern) ? dateReader(from1904) : exactly;
  } catch {
    return exactly;
  }
  if (/[,$%?]/.test(pattern)) return exactly;
  return (value) =>
    numberShownAs(value, format(pattern, value, { throws: false, nbsp: false }).trim());
}

export const yesOrNo = (isTrue: boolean) => (isTrue ? "yes" : "no");
