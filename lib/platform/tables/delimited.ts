import { CsvError } from "csv-parse";
import { parse } from "csv-parse/sync";
import type { FileRow } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { TextSource } from "./encoding";
import {
  byLikeness,
  findHeadings,
  furnitureTest,
  type Headings,
  ROWS_SEARCHED_FOR_HEADINGS,
  titleOf,
} from "./headings";
import { cellTooLong, checkRow, MAX_COLUMNS, MAX_ROW_LENGTH, tooManyColumns } from "./limits";
import type { Field } from "./mapping";
import { BATCH_ROWS, type Table } from "./rows";
import { optionsFor, splitterFor } from "./splitter";

const SEPARATORS = [",", "\t", ";", "|"];

interface Dialect extends Headings {
  delimiter: string;
  /** The line on which the last row of headings starts. */
  line: number;
}

function dialectWith(delimiter: string, sample: string, fields: readonly Field[]): Dialect[] {
  const lastLines: number[] = [];
  const rows = parse(sample, {
    ...optionsFor(delimiter),
    to: ROWS_SEARCHED_FOR_HEADINGS,
    skip_records_with_error: true,
    on_record: (cells: string[], { lines }) => (
      lastLines.push(lines),
      cells.slice(0, MAX_COLUMNS + 1)
    ),
  }) as string[][];
  const headings = findHeadings(rows, fields);
  return headings
    ? [{ ...headings, delimiter, line: (lastLines[headings.index - 1] ?? 0) + 1 }]
    : [];
}

const unclosedQuote = (row: number) =>
  new Refusal(`Row ${row} opens a quotation mark (") that is not closed on that row.`);

/** A stray quote makes one cell of all that lies before the next. Prose has a space after its commas. */
function holdsRows(cell: string, { delimiter, headers, width }: Dialect): boolean {
  if (!/[\r\n]/.test(cell)) return false;
  const pieces = cell.split(delimiter).slice(1);
  const isProse = !cell.includes('"') && pieces.every((piece) => /^\s/.test(piece));
  return !isProse && pieces.length >= Math.max(1, Math.min(headers.length, width) - 1);
}

/** Why the parser has taken in so much text without ending a row. */
function endlessRow(text: string, row: number, { delimiter }: Dialect): Refusal {
  if (/[\r\n]/.test(text)) return unclosedQuote(row);
  return text.split(delimiter, MAX_COLUMNS + 1).length > MAX_COLUMNS
    ? tooManyColumns(row)
    : cellTooLong(row);
}

async function* batchesOf(text: TextSource, dialect: Dialect, fields: readonly Field[]) {
  const [isFurniture, split] = [
    furnitureTest(dialect, fields),
    splitterFor(dialect.delimiter, dialect.line),
  ];
  const batch: FileRow[] = [];
  let number = dialect.index;

  /** Returns how many rows the piece ended. */
  async function take(piece?: string): Promise<number> {
    const rows = await split(piece).catch((error: unknown) => {
      throw error instanceof CsvError
        ? unclosedQuote(number + Number(error.rowsBefore) + 1)
        : error;
    });
    for (const cells of rows) {
      const row = { number: ++number, cells };
      if (mayHaveBreaks && cells.some((cell) => holdsRows(cell, dialect)))
        throw unclosedQuote(number);
      checkRow(number, cells);
      if (number > dialect.index + 1 && !isFurniture(row)) batch.push(row);
    }
    return rows.length;
  }

  let [unended, mayHaveBreaks] = ["", false];
  for await (const piece of text()) {
    mayHaveBreaks ||= piece.includes('"');
    unended = (await take(piece)) > 0 ? "" : unended + piece;
    if (batch.length >= BATCH_ROWS) yield batch.splice(0);
    if (unended.length > MAX_ROW_LENGTH) throw endlessRow(unended, number + 1, dialect);
  }
  await take();
  yield batch;
}

/** Reads CSV and its cousins. `known` says how well the best separator fitted. */
export function openDelimited(text: TextSource, sample: string, fields: readonly Field[]) {
  const [best] = SEPARATORS.flatMap((mark) => dialectWith(mark, sample, fields)).sort(byLikeness);
  if (!best) return undefined;
  // A line of nothing but separators has no headings by any of them, and is one long cell by the rest.
  if (best.headers.some((heading) => heading.split(/[,;|\t]/).length > MAX_COLUMNS))
    throw tooManyColumns(best.index + 1);
  checkRow(best.index + 1, best.headers);
  const table: Table = {
    headers: best.headers,
    title: titleOf(best),
    isCommaSeparated: best.delimiter === ",",
    mayUseDecimalComma: best.delimiter === ";",
    batches: () => batchesOf(text, best, fields),
  };
  return { table, known: best.known };
}
