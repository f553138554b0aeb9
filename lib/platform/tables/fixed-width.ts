import type { ColumnSpan, FileRow } from "@/db/schema";
import { linesOf, type TextSource } from "./encoding";
import { findHeadings, type Field } from "./mapping";
import { inBatches, type Table } from "./rows";

export const cut = (line: string, from: number, to: number) => line.slice(from - 1, to).trim();

const RULED_LINE = /^[\s=_-]+$/;

export function openFixedWidth(
  text: TextSource,
  headers: string[],
  cellsOf: (line: string) => string[],
  headingLine = 0,
): Table {
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0;
    for await (const line of linesOf(text)) {
      if (++number > headingLine && !RULED_LINE.test(line)) yield { number, cells: cellsOf(line) };
    }
  }
  return { headers, batches: () => inBatches(rows()) };
}

export function openSpans(text: TextSource, spans: ColumnSpan[]): Table {
  const names = spans.map(({ name }) => name);
  return openFixedWidth(text, names, (line) => spans.map(({ from, to }) => cut(line, from, to)));
}

/** Reads a printed report: headings with the values lined up under them, left or right. */
export function openAligned(text: TextSource, sample: string, fields: readonly Field[]) {
  const lines = sample
    .split(/\r\n|\n|\r/)
    .filter((line, index, all) => index < all.length - 1 || index < 2);
  const [headings] = [/\s{2,}/, /\s+/]
    .flatMap(
      (gap) =>
        findHeadings(
          lines.map((line) => line.trim().split(gap)),
          fields,
        ) ?? [],
    )
    .filter(({ known }) => known > 1)
    // Splitting at every space finds words that are not headings, so the surest split wins.
    .sort((a, b) => b.known / b.width - a.known / a.width);
  if (!headings) return undefined;

  const [heading = "", ...body] = lines.slice(headings.index).filter((l) => !RULED_LINE.test(l));
  const isGutter = (at: number) => body.every((line) => (line[at] ?? " ") === " ");
  const starts = [0];
  let end = heading.indexOf(headings.headers[0] ?? "") + (headings.headers[0]?.length ?? 0);
  for (const header of headings.headers.slice(1)) {
    const start = heading.indexOf(header, end);
    let gutter = start - 1;
    while (gutter >= end && !isGutter(gutter)) gutter -= 1;
    if (gutter < end) return undefined;
    starts.push(gutter);
    end = start + header.length;
  }

  const cellsOf = (line: string) => {
    // A value that straddles a gutter would be cut in two, so its row is handed on unsplit.
    const straddles = starts.some((at) => at > 0 && /\S\S/.test(line.slice(at - 1, at + 1)));
    if (straddles) return [line.trim()];
    return starts.map((at, index) => line.slice(at, starts[index + 1]).trim());
  };
  return openFixedWidth(text, headings.headers, cellsOf, headings.index + 1);
}
