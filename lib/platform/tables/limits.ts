import { Refusal } from "@/lib/core/refusal";

// The most that a file may hold. Each is far above what an office brings, and docs/imports.md lists them.

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 100 * MEGABYTE;
export const MAX_FILE_SIZE = "100 MB";
export const TOO_LARGE = `The file is larger than the limit of ${MAX_FILE_SIZE}. Split it into parts.`;

export const MAX_UNPACKED_BYTES = 1000 * MEGABYTE;
/** A workbook keeps its text apart from its cells, and that must be held in memory. */
export const MAX_WORKBOOK_TEXT_BYTES = 200 * MEGABYTE;

export const MAX_ROWS = 5_000_000;
/** As in Excel. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_CELL_LENGTH = 32_767;
export const MAX_COLUMNS = 2000;
export const MAX_SHEETS = 1000;
export const MAX_ROW_LENGTH = 1_000_000;
/** For a value that is imported, unless its field allows more. */
export const MAX_VALUE_LENGTH = 300;

const figure = (limit: number) => limit.toLocaleString("en-US");

export const overLimit = (what: string, limit: number, units: string) =>
  new Refusal(`${what} is over the limit of ${figure(limit)} ${units}.`);

export const overSize = (what: string, limit: number) =>
  new Refusal(
    `${what} unpacks to over the limit of ${figure(limit / MEGABYTE)} MB. Split it into parts.`,
  );

export const tooManyColumns = (row: number) => overLimit(`Row ${row}`, MAX_COLUMNS, "columns");

export const cellTooLong = (row: number) =>
  overLimit(`A cell in row ${row}`, MAX_CELL_LENGTH, "characters");

/** Empty cells at the end of a row do not count, since a spreadsheet may save thousands. */
export function checkRow(number: number, cells: string[]): void {
  if (cells.length > MAX_COLUMNS) {
    cells.length = cells.findLastIndex((cell) => cell.trim()) + 1;
    if (cells.length > MAX_COLUMNS) throw tooManyColumns(number);
  }
  for (const cell of cells) if (cell.length > MAX_CELL_LENGTH) throw cellTooLong(number);
}
