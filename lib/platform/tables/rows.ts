import type { FileRow } from "@/db/schema";

export interface Table {
  headers: string[];
  /** Saved with semicolons, as where a comma is the decimal mark. */
  mayUseDecimalComma?: boolean;
  /** The rows under the headings, a batch at a time. May be read more than once. */
  batches(): AsyncIterable<FileRow[]> | Iterable<FileRow[]>;
}

export const BATCH_ROWS = 2000;

/** No file, and no workbook once unpacked, may be larger. */
export const MAX_FILE_BYTES = 100 * 1024 * 1024;
export const MAX_FILE_SIZE = "100 MB";
export const TOO_LARGE = `The file is larger than the limit of ${MAX_FILE_SIZE}. Split it into parts.`;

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
