import type { FileRow } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { type Field, keysFor, keysOf } from "./mapping";
import { isBlank, rowName, tidyHeaders } from "./rows";

// Finds a table's headings under any title, and what a printed report repeats on each page.

export const ROWS_SEARCHED_FOR_HEADINGS = 40;

export interface Headings {
  headers: string[];
  /** The index of their last line. */
  index: number;
  /** Their one or two lines, and the title's lines above. */
  lines: string[][];
  above: string[][];
  /** How many fields they name, and how many cells they fill. */
  known: number;
  width: number;
}

function knownIn(cells: readonly string[], fields: readonly Field[]): number {
  const keys = new Set(keysOf(cells));
  const named = fields.flatMap((field) => keysFor(field).find((key) => keys.has(key)) ?? []);
  return new Set(named).size;
}

const filled = (cells: readonly string[]) => cells.filter((cell) => cell.trim());

const stacked = (upper: string[], lower: string[]) =>
  Array.from({ length: Math.max(upper.length, lower.length) }, (_, at) =>
    filled([upper[at] ?? "", lower[at] ?? ""]).join(" "),
  );

/** The row, or pair of rows, that names the most fields or, if none does, the first of the widest. */
export function findHeadings(
  rows: readonly string[][],
  fields: readonly Field[],
): Headings | undefined {
  const top = rows.slice(0, ROWS_SEARCHED_FOR_HEADINGS);
  const candidate = (cells: string[], index: number, depth: number): Headings => ({
    headers: tidyHeaders(cells),
    index,
    lines: top.slice(index + 1 - depth, index + 1),
    above: top.slice(0, index + 1 - depth),
    known: knownIn(cells, fields),
    width: filled(cells).length,
  });
  const [single] = top.map((cells, index) => candidate(cells, index, 1)).sort(byLikeness);
  const [double] = top
    .slice(1)
    .map((cells, at) => candidate(stacked(top[at] ?? [], cells), at + 1, 2))
    .sort(byLikeness);
  return single && double && double.known > single.known ? double : single;
}

export function byLikeness<T extends { known: number; width: number }>(a: T, b: T): number {
  return b.known - a.known || b.width - a.width;
}

export const titleOf = ({ above }: Headings) => filled(above.flat()).join(" ");

/** A line as it is on every page, whatever that page's number and time. */
const onAnyPage = (cells: readonly string[]) =>
  cells.join(" ").replace(/\d+/g, "0").replace(/\s+/g, " ").trim().toLowerCase();

const PAGE_MARK = /^(page:? 0( of 0)?|[ =_*-]*(\(?continued[a-z ]*\)?|end of report)?[ =_*.-]*)$/;

/** Returns a test for a row that is only a repeated title, heading, rule or page number. */
export function furnitureTest({ lines, above }: Headings, fields: readonly Field[]) {
  // A line of figures above the headings could look like any row of the table.
  const titles = above.filter((cells) => /^\W*[a-z]{2}/i.test(filled(cells)[0] ?? ""));
  const repeated = new Set([...titles, ...lines].map(onAnyPage));
  const hasFiguresFirst = [...titles, ...lines].some((cells) => /\d/.test(cells[0] ?? ""));
  return (row: FileRow): boolean => {
    const { cells } = row;
    // Nearly every row starts with a number or a serial, and is told at a glance.
    if ((hasFiguresFirst ? /^\d/ : /^(?!\s*page).*\d/i).test(cells[0] ?? "")) return false;
    const text = onAnyPage(cells);
    if (repeated.has(text) || (text.length < 500 && PAGE_MARK.test(text))) return true;
    if (!text.includes("0") && knownIn(cells, fields) > 2)
      throw new Refusal(
        `Row ${rowName(row)} starts a table with other headings. Save each table as its own file.`,
      );
    return isBlank(cells);
  };
}
