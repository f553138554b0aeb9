import type { FieldValues, FileRow, Mapping } from "@/db/schema";
import { instantAt, localDate } from "@/lib/core/calendar";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { matchChoice, readQuantity, type Reading } from "@/lib/rates/inputs";
import { spaced } from "@/lib/rates/terms/attributes";
import {
  mayBePackedDate,
  orderProvedBy,
  parseDate,
  timeAlone,
  timeIn,
  type FileOrder,
} from "./dates";
import { parseMoney } from "./money";
import { type Table } from "./rows";

/** The value of a reading, or a refusal that names the first field at fault. */
export function orRefuse<T>({ value, problems }: Reading<T>): T {
  const [problem] = problems ?? [];
  if (problem) throw new Refusal(describeProblem(english, problem), problem.field);
  return value as T;
}

/** ASCII with single spaces inside it, as nearly every cell is. A pattern takes twice as long to say so. */
function isPlain(cell: string): boolean {
  let before = 32;
  for (let at = 0; at < cell.length; at++) {
    const code = cell.charCodeAt(at);
    if (code < 32 || code > 126 || (code === 32 && before === 32)) return false;
    before = code;
  }
  return cell === "" || (before !== 32 && cell[0] !== "=" && cell[0] !== "'");
}

/** Undoes the ways in which spreadsheets mark text as text: `="007"` and `'007`. */
export function plainText(cell: string): string {
  if (isPlain(cell)) return cell;
  return cell
    .normalize("NFC")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[=+@\d-])/, "");
}

const ERROR_VALUE = /^#(N\/A|[A-Z/0 _]+[!?]|#{2,})$/;

/** What is known of a whole file, and of what staff have changed in one row. */
export interface RowContext {
  dateOrder?: FileOrder;
  /** For a time that is given in another. */
  timeZone?: string;
  fixes?: FieldValues;
}

const own = <T>(record: Record<string, T> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

/** One row's values by field. Each reader refuses with the cause, naming its field. */
export class Cells {
  readonly table: Table;
  readonly mapping: Mapping;
  readonly row: FileRow;
  private readonly context: RowContext;
  private meanings?: FieldValues;

  constructor(table: Table, mapping: Mapping, row: FileRow, context: RowContext = {}) {
    this.table = table;
    this.mapping = mapping;
    this.row = row;
    this.context = context;
  }

  /** What the file itself has in a field's columns. */
  inFile(field: string): string {
    const column = this.mapping.columns[field];
    if (column === undefined) return "";
    const text = plainText(this.row.cells[column] ?? "");
    const joined = this.mapping.joins?.[field]?.map((next) =>
      plainText(this.row.cells[next] ?? ""),
    );
    return joined ? [text, ...joined].filter(Boolean).join(" ") : text;
  }

  hasFixes(): boolean {
    return this.context.fixes !== undefined;
  }

  isFixed(field: string): boolean {
    return own(this.context.fixes, field) !== undefined;
  }

  /** The same, or what staff have put in its place. */
  given(field: string): string {
    const fixed = own(this.context.fixes, field);
    if (fixed !== undefined) return fixed;
    const text = this.inFile(field);
    return own(own(this.mapping.replacements, field), text) ?? text;
  }

  /** What a code field's value says of other fields, if anyone has said. */
  meaningOf(field: string): FieldValues | undefined {
    return own(own(this.mapping.codes, field), this.given(field).toUpperCase());
  }

  private allMeanings(): FieldValues {
    const all: FieldValues = {};
    for (const field in this.mapping.codes)
      for (const [name, value] of Object.entries(this.meaningOf(field) ?? {})) {
        if ((own(all, name) ?? value) !== value)
          throw new Refusal(
            `"${this.given(field)}" disagrees with another of this row's codes about its ${spaced(name)}. Check what each is said to mean.`,
            field,
          );
        all[name] = value;
      }
    return all;
  }

  optional(field: string): string | undefined {
    const { codes, constants, date } = this.mapping;
    const text = this.given(field);
    if (text.startsWith("#") && ERROR_VALUE.test(text))
      throw new Refusal(`"${text}" is a spreadsheet's error, and not a value.`, field);
    return (
      text ||
      (codes && own((this.meanings ??= this.allMeanings()), field)) ||
      own(constants, field) ||
      (field === "date" ? date : undefined)
    );
  }

  text(field: string): string {
    const text = this.optional(field);
    if (text === undefined) throw new Refusal("This is empty.", field);
    return text;
  }

  /** Reads a field that may be left empty. */
  maybe<T>(field: string, read: (this: Cells, field: string) => T): T | undefined {
    return this.optional(field) === undefined ? undefined : read.call(this, field);
  }

  /** A number with an American decimal point, where the file leaves no doubt which it has. */
  numeral(field: string, places = 0): string | undefined {
    const text = this.optional(field);
    const [, decimals = "", exponent] = /^-?\d(?:\.(\d+))?E([+-]?\d{1,2})$/i.exec(text ?? "") ?? [];
    if (text && exponent) {
      // Excel saves a narrow column as it shows it, so 1.23E+05 may have been 123,456.
      if (decimals.length - Number(exponent) >= places) return new Decimal(text).toFixed();
      throw new Refusal(
        `"${text}" has lost its last digits. Widen the column and save it again.`,
        field,
      );
    }
    if (!text || !this.table.mayUseDecimalComma) return text;
    if (/^\D*[1-9]\d{0,2}\.\d{3}\D*$/.test(text)) {
      throw new Refusal(
        `In "${text}" the dot may mark thousands or decimals. Write it without.`,
        field,
      );
    }
    const hasDecimalComma = /^\D*(\d+|\d{1,3}([. ]\d{3})+),\d{1,2}\D*$/.test(text);
    return hasDecimalComma ? text.replaceAll(".", "").replace(",", ".") : text;
  }

  quantity(field: string): Figure {
    return orRefuse(readQuantity(field, this.numeral(field)));
  }

  whole(field: string, least: number, most: number): number {
    const value = Number(this.quantity(field));
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new Refusal(
      `"${this.text(field)}" is not a whole number from ${least} to ${most}.`,
      field,
    );
  }

  cents(field: string): number {
    const text = this.text(field);
    // Columns that are joined, such as a water and a sewer balance, are added up.
    const parts =
      this.mapping.joins?.[field] && !this.table.mayUseDecimalComma
        ? text.split(" ").map(parseMoney)
        : [];
    if (parts.length > 1 && parts.every((cents) => cents !== undefined))
      return parts.reduce((sum, cents) => sum + cents);
    // The accounting format shows zero as a dash.
    const cents = /^\$?\s*-$/.test(text) ? 0 : parseMoney(this.numeral(field, 2) ?? "");
    if (cents !== undefined) return cents;
    throw new Refusal(`"${text}" is not an amount in dollars and cents, such as 1,234.50.`, field);
  }

  private day(field: string): IsoDate {
    const text = this.text(field);
    // What staff type is American, whatever the file is.
    const order = text === this.inFile(field) ? this.context.dateOrder : undefined;
    const date = parseDate(text, order);
    if (date && date !== "ambiguous") return date;
    const isOtherOrder = (orderProvedBy(text) ?? order) !== order && order !== undefined;
    const why = date
      ? `In "${text}" either number may be the month. Write it as 2026-03-05.`
      : mayBePackedDate(text)
        ? `"${text}" may be a date that has lost its first zero, or Excel's count of days. Write it as 2026-03-05.`
        : isOtherOrder
          ? `"${text}" is not a date with the ${order === "day_first" ? "day" : "month"} first, as the file's others are.`
          : `"${text}" is not a date, such as 3/5/2026 or 2026-03-05.`;
    throw new Refusal(why, field);
  }

  /** A day on the utility's own clocks, with the very moment if the file gives a time. */
  moment(field: string, timeField?: string): { date: IsoDate; instant?: Date } {
    const apart = timeField && this.optional(timeField);
    const [date, { timeZone }] = [this.day(field), this.context];
    const time = apart ? timeAlone(apart) : timeIn(this.text(field));
    if (time === "unreadable")
      throw new Refusal(
        `"${apart || this.text(field)}" has no real time of day, or an unknown zone.`,
        apart ? timeField : field,
      );
    if (!time || !timeZone) return { date };
    const asUtc = new Date(Date.parse(date) + (time.minutes - (time.offset ?? 0)) * 60_000);
    if (time.offset !== undefined) return { date: localDate(asUtc, timeZone), instant: asUtc };
    return { date, instant: instantAt(date, asUtc.toISOString().slice(11, 16), timeZone) };
  }

  date(field: string): IsoDate {
    const time = timeIn(this.text(field));
    return time === "unreadable" || time?.offset !== undefined
      ? this.moment(field).date
      : this.day(field);
  }

  /** Excel makes a date of 5/8, 3/4 and 1-1/2, and each can be told again from it. */
  meterSize(field: string): string | undefined {
    const text = this.optional(field);
    if (!text || text.length < 5) return text;
    const date =
      parseDate(
        /^(\d\d?-[a-z]{3}|[a-z]{3}-\d\d?)$/i.test(text)
          ? `${text}-2026`
          : /^\d+$/.test(text)
            ? ""
            : text,
      ) ?? "";
    const sizes: Partial<Record<string, string>> = {
      "05-08": "5/8",
      "08-05": "5/8",
      "03-04": "3/4",
      "04-03": "3/4",
    };
    return date === "2002-01-01" ? "1-1/2" : (sizes[date.slice(5)] ?? text);
  }

  choice<T extends string>(
    field: string,
    accepted: readonly T[],
    synonyms: Record<string, T> = {},
  ): T {
    const text = this.text(field);
    const word = matchChoice(text, [...accepted, ...Object.keys(synonyms)]);
    const choice = accepted.find((value) => value === word) ?? (word && synonyms[word]);
    if (choice) return choice;
    throw new Refusal(`"${text}" is not one of ${accepted.join(", ")}.`, field);
  }
}
