import { CsvError, Parser, type Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import type { FileRow } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { TextSource } from "./encoding";
import { byLikeness, findHeadings, ROWS_SEARCHED_FOR_HEADINGS, type Field } from "./mapping";
import { isBlank, type Table } from "./rows";

const SEPARATORS = [",", "\t", ";", "|"];
const LONGEST_ROW_BYTES = 1024 * 1024;

const optionsFor = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  // An inch mark is not a quote: 5/8" x 3/4".
  relax_quotes: true,
  ltrim: true,
  max_record_size: LONGEST_ROW_BYTES,
});

function headingsWith(delimiter: string, sample: string, fields: readonly Field[]) {
  const lastLines: number[] = [];
  const rows = parse(sample, {
    ...optionsFor(delimiter),
    to: ROWS_SEARCHED_FOR_HEADINGS,
    skip_records_with_error: true,
    on_record: (cells: string[], { lines }) => (lastLines.push(lines), cells),
  }) as string[][];
  const headings = findHeadings(rows, fields);
  return headings
    ? [{ ...headings, delimiter, line: (lastLines[headings.index - 1] ?? 0) + 1 }]
    : [];
}

async function* batchesOf(text: TextSource, options: Options, headingRow: number) {
  let batch: FileRow[] = [];
  let number = headingRow - 1;
  const parser = new Parser(options);
  parser.on("data", (cells: string[]) => {
    number += 1;
    if (number > headingRow && !isBlank(cells)) batch.push({ number, cells });
  });
  // The error reaches the callbacks below; without a listener it would also end the process.
  parser.on("error", () => undefined);
  const settled = (send: (done: (error?: Error | null) => void) => void) =>
    new Promise<void>((resolve, reject) =>
      send((error) => (error ? reject(error) : setImmediate(resolve))),
    );

  try {
    for await (const piece of text()) {
      await settled((done) => parser.write(piece, done));
      yield batch;
      batch = [];
    }
    await settled((done) => parser.end(done));
    yield batch;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new Refusal(`Row ${number + 1} opens a quotation mark (") that is never closed.`);
  }
}

/** Reads CSV and its cousins. `known` and `width` say how well the best separator fitted. */
export function openDelimited(text: TextSource, sample: string, fields: readonly Field[]) {
  const [best] = SEPARATORS.flatMap((mark) => headingsWith(mark, sample, fields)).sort(byLikeness);
  if (!best) return undefined;
  const options = { ...optionsFor(best.delimiter), from_line: best.line };
  const table: Table = {
    headers: best.headers,
    mayUseDecimalComma: best.delimiter === ";",
    batches: () => batchesOf(text, options, best.index + 1),
  };
  return { table, known: best.known, width: best.width };
}
