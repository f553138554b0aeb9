import { stringify } from "csv-stringify/sync";

export type Cell = string | number | null | undefined;

/** Without this at the start of a file, Excel shows Muñoz as MuÃ±oz. */
export const EXCEL_UTF8_MARK = "\ufeff";

const FORMULA = /^(\s*[=+@-]|[\t\r])/;
const NEGATIVE_NUMBER = /^-\$?[\d,]+(\.\d+)?$/;

/** A leading apostrophe stops a spreadsheet running text as a formula. Our own reader removes it. */
function asText(text: string): string {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

/** Rows as CSV in which users' text stays text, while negative numbers stay numbers. */
export function toCsv(rows: Cell[][]): string {
  return stringify(rows, { cast: { string: asText }, quoted_match: "\r" });
}
