export type Cell = string | number | null | undefined;

/** Without this at the start of a file, Excel shows Muñoz as MuÃ±oz. */
export const EXCEL_UTF8_MARK = "\ufeff";

const FORMULA = /^(\s*[=+@-]|[\t\r])/;
const MAY_NEED_CARE = /^[\s=+@-]|[",\r\n]/;
const NEGATIVE_NUMBER = /^-\$?[\d,]+(\.\d+)?$/;

/** A leading apostrophe stops a spreadsheet running text as a formula. Our own reader removes it. */
function asText(text: string): string {
  return FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text;
}

function written(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  if (!MAY_NEED_CARE.test(cell)) return cell;
  const text = asText(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * Rows as CSV in which users' text stays text, while negative numbers stay numbers.
 * csv-stringify would take a quarter of all the time that `price` has.
 */
export function toCsv(rows: Cell[][]): string {
  let text = "";
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) text += (at > 0 ? "," : "") + written(row[at]);
    text += "\n";
  }
  return text;
}
