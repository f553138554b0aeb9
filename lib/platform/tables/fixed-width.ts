import type { ColumnSpan, FileRow } from "@/db/schema";
import { linesOf, type TextSource } from "./encoding";
import { inBatches, type Table } from "./rows";

export const cut = (line: string, from: number, to: number) => line.slice(from - 1, to).trim();

const RULED_LINE = /^[\s=_-]+$/;

/** A line for which `cellsOf` has no cells is passed over. */
export function openFixedWidth(
  text: TextSource,
  headers: string[],
  cellsOf: (line: string, number: number) => string[],
): Table {
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0;
    for await (const line of linesOf(text)) {
      number += 1;
      if (!RULED_LINE.test(line)) yield { number, cells: cellsOf(line, number) };
    }
  }
  return { headers, batches: () => inBatches(rows()) };
}

export function openSpans(text: TextSource, spans: ColumnSpan[]): Table {
  const names = spans.map(({ name }) => name);
  return openFixedWidth(text, names, (line) => spans.map(({ from, to }) => cut(line, from, to)));
}
