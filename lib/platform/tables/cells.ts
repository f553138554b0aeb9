import type { FileRow, Mapping } from "@/db/schema";
import { Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { matchChoice, readQuantity, type Reading } from "@/lib/rates/inputs";
import { parseDate, type DateOrder } from "./dates";
import { parseMoney } from "./money";
import { isBlank, type Table } from "./rows";

/** The value of a reading, or a refusal that names the first field at fault. */
export function orRefuse<T>({ value, problems }: Reading<T>): T {
  const [problem] = problems ?? [];
  if (problem) throw new Refusal(describeProblem(english, problem), problem.field);
  return value as T;
}

/** Undoes the ways in which spreadsheets mark text as text: `="007"` and `'007`. */
function plainText(cell: string): string {
  if (/^[\w./-]*$/.test(cell)) return cell;
  return cell
    .normalize("NFC")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/^="(.*)"$/, "$1")
    .replace(/^'(?=[=+@\d-])/, "");
}

/** One row's values by field. Each reader refuses with the cause, naming its field. */
export class Cells {
  private readonly table: Table;
  private readonly mapping: Mapping;
  private readonly row: FileRow;
  private readonly dateOrder?: DateOrder;

  constructor(table: Table, mapping: Mapping, row: FileRow, dateOrder?: DateOrder) {
    if (
      row.cells.length > table.headers.length &&
      !isBlank(row.cells.slice(table.headers.length))
    ) {
      throw new Refusal(
        `The row has more values than the ${table.headers.length} headings. ` +
          'A value with a comma in it needs quotes, as in "12,500".',
      );
    }
    this.table = table;
    this.mapping = mapping;
    this.row = row;
    this.dateOrder = dateOrder;
  }

  optional(field: string): string | undefined {
    const column = this.mapping.columns[field];
    if (column === undefined) return field === "date" ? this.mapping.date : undefined;
    return plainText(this.row.cells[column] ?? "") || undefined;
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
    // The accounting format shows zero as a dash.
    const cents = /^\$?\s*-$/.test(text) ? 0 : parseMoney(this.numeral(field, 2) ?? "");
    if (cents !== undefined) return cents;
    throw new Refusal(`"${text}" is not an amount in dollars and cents, such as 1,234.50.`, field);
  }

  date(field: string): IsoDate {
    const text = this.text(field);
    const date = parseDate(text, this.dateOrder);
    if (date === "ambiguous") {
      throw new Refusal(
        `In "${text}" either number may be the month. Write it as 2026-03-05.`,
        field,
      );
    }
    if (!date) throw new Refusal(`"${text}" is not a date, such as 3/5/2026 or 2026-03-05.`, field);
    return date;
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
