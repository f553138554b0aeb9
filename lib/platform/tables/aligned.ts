import type { TextSource } from "./encoding";
import { openFixedWidth } from "./fixed-width";
import {
  findHeadings,
  furnitureTest,
  type Headings,
  ROWS_SEARCHED_FOR_HEADINGS,
  titleOf,
} from "./headings";
import type { Field } from "./mapping";
import { isTotalsLabel } from "./totals-label";

// Reads a printed report: headings with the values lined up under them, left or right.

const PHRASE = /\S+( \S+)*/g;
const WORD = /\S+/g;

const spansIn = (line: string, pattern: RegExp) =>
  [...line.matchAll(pattern)].map(({ 0: text, index }) => ({
    text,
    from: index,
    to: index + text.length,
  }));

type Span = ReturnType<typeof spansIn>[number];

/** The headings on a line, each with whatever stands over it on the line above. */
function withUpper(lower: Span[], upper: Span[]): Span[] {
  return lower.map((span) => {
    const over = upper.filter(({ from, to }) => from < span.to && span.from < to);
    return { ...span, text: [...over.map(({ text }) => text), span.text].join(" ") };
  });
}

function alignedHeadings(lines: string[], fields: readonly Field[]) {
  const candidates = lines.slice(0, ROWS_SEARCHED_FOR_HEADINGS).flatMap((line, index) => {
    const phrases = spansIn(line, PHRASE);
    return [
      { index, depth: 1, spans: phrases },
      { index, depth: 1, spans: spansIn(line, WORD) },
      { index, depth: 2, spans: withUpper(phrases, spansIn(lines[index - 1] ?? "", PHRASE)) },
    ].flatMap((candidate) => {
      const found = findHeadings([candidate.spans.map(({ text }) => text)], fields);
      return found && found.known > 1 ? { ...found, ...candidate } : [];
    });
  });
  // Splitting at every space finds words that are not headings, so the surest split wins.
  const [best] = candidates.sort((a, b) => b.known ** 2 / b.width - a.known ** 2 / a.width);
  if (!best) return undefined;
  const [first, end] = [Math.max(0, best.index + 1 - best.depth), best.index + 1];
  const whole = (from: number, to: number) => lines.slice(from, to).map((line) => [line]);
  return { ...best, lines: whole(first, end), above: whole(0, first) } satisfies Headings;
}

const isTotals = (line: string) => isTotalsLabel(spansIn(line, PHRASE)[0]?.text ?? "");

/** Where each column starts: at a place before its heading that every row leaves blank. */
function startsOf(spans: Span[], body: string[]): number[] | undefined {
  const isGutter = (at: number) => body.every((line) => (line[at] ?? " ") === " ");
  const starts = [0];
  for (const [at, { from }] of spans.slice(1).entries()) {
    const end = spans[at]?.to ?? 0;
    let gutter = from - 1;
    while (gutter >= end && !isGutter(gutter)) gutter -= 1;
    if (gutter < end) return undefined;
    starts.push(gutter);
  }
  return starts;
}

/** A label and its sums need not keep to the columns, so each sum goes under where it ends. */
function totalsCells(line: string, starts: number[]): string[] {
  const cells = starts.map(() => "");
  for (const [at, { text, to }] of spansIn(line, PHRASE).entries())
    cells[
      at === 0
        ? 0
        : Math.max(
            1,
            starts.findLastIndex((start) => start < to),
          )
    ] = text;
  return cells;
}

export function openAligned(text: TextSource, sample: string, fields: readonly Field[]) {
  const printed = (line: string) => line.replace(/^\f/, "");
  const lines = sample
    .split(/\r\n|\n|\r/)
    .filter((line, index, all) => index < all.length - 1 || index < 2)
    .map(printed);
  const headings = alignedHeadings(lines, fields);
  if (!headings) return undefined;

  const isFurniture = furnitureTest(headings, []);
  const isRow = (line: string) => !isFurniture({ number: 0, cells: [line] });
  const body = lines.slice(headings.index + 1).filter((line) => isRow(line) && !isTotals(line));
  const starts = startsOf(headings.spans, body);
  if (!starts) return undefined;

  const table = openFixedWidth(text, headings.headers, (typed, number) => {
    const line = printed(typed);
    if (number <= headings.index + 1 || !isRow(line)) return [];
    if (isTotals(line)) return totalsCells(line, starts);
    // A value that straddles a gutter would be cut in two, so its row is handed on unsplit.
    const straddles = starts.some((at) => at > 0 && /\S\S/.test(line.slice(at - 1, at + 1)));
    if (straddles) return [line.trim()];
    return starts.map((at, index) => line.slice(at, starts[index + 1]).trim());
  });
  return { ...table, title: titleOf(headings) };
}
