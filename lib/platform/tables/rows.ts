import type { FileRow } from "@/db/schema";

export interface Table {
  headers: string[];
  /** The text above the headings. */
  title?: string;
  /** Of a workbook with more than one that has rows. */
  sheets?: { name: string; isRead: boolean }[];
  /** Why it cannot be imported until someone has chosen its sheets. */
  question?: string;
  /** A comma in a number would have cut it in two. */
  isCommaSeparated?: boolean;
  /** Saved with semicolons, as where a comma is the decimal mark. */
  mayUseDecimalComma?: boolean;
  /** The rows under the headings, a batch at a time. May be read more than once. */
  batches(): AsyncIterable<FileRow[]> | Iterable<FileRow[]>;
}

export const BATCH_ROWS = 2000;

/** Such as "12", or "12 of Cash" where several sheets are read. */
export const rowName = ({ number, sheet }: FileRow) =>
  sheet ? `${number} of ${sheet}` : String(number);

export const columnName = ({ headers }: Pick<Table, "headers">, column: number) =>
  headers[column] || `Column ${column + 1}`;

export function sheetNotices({ sheets = [] }: Table): string[] {
  const names = (isRead: boolean) =>
    sheets.filter((sheet) => sheet.isRead === isRead).map(({ name }) => name);
  if (sheets.length === 0) return [];
  const unused = names(false).length > 0 ? [`Sheets not used: ${names(false).join(", ")}.`] : [];
  return [`Sheets read: ${names(true).join(", ")}.`, ...unused];
}

export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell.trim() === "");
}

/** Headings without their padding, and without the empty ones that trailing separators make. */
export function tidyHeaders(cells: readonly string[]): string[] {
  const headers = cells.map((cell) => cell.trim());
  return headers.slice(0, headers.findLastIndex(Boolean) + 1);
}

export async function* inBatches(
  rows: AsyncIterable<FileRow> | Iterable<FileRow>,
): AsyncGenerator<FileRow[]> {
  let batch: FileRow[] = [];
  for await (const row of rows) {
    if (!isBlank(row.cells)) batch.push(row);
    if (batch.length < BATCH_ROWS) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
