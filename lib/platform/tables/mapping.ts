import type { Mapping } from "@/db/schema";
import { tidyHeaders } from "./rows";

/** Something that a table's reader wants a column for. */
export interface Field {
  name: string;
  label: string;
  /** Other headings that mean it, best first. */
  aliases?: string[];
  required?: boolean;
}

/** `Acct #`, `acct_no` and `ACCT NO.` are the same heading. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/#|\bnumber\b|(?<=[_a-z])number$|\b(num|nbr)\b/g, "no")
    .replace(/[^a-z0-9]/g, "");
}

/** A remark in brackets that changes nothing about a column, unlike `(kgal)` or `(cents)`. */
const HARMLESS_REMARK =
  /[([]\s*(gal(lon)?s?\.?|\$|usd|dollars|in(ch(es)?)?\.?|[mdy/-]+|y(es)?\/no?|required|optional)\s*[)\]]/i;

/** The columns that best match a field. More than one means that the file is ambiguous. */
export function columnsFor(field: Field, headers: readonly string[]): number[] {
  const keys = headers.map((header) => headingKey(header.replace(HARMLESS_REMARK, "")));
  for (const heading of [field.name, field.label, ...(field.aliases ?? [])].map(headingKey)) {
    const columns = keys.flatMap((key, column) => (key === heading ? [column] : []));
    if (columns.length > 0) return columns;
  }
  return [];
}

export function guessMapping(fields: readonly Field[], headers: readonly string[]): Mapping {
  const columns: Mapping["columns"] = {};
  for (const field of fields) {
    const [column, rival] = columnsFor(field, headers);
    const isTaken = column !== undefined && Object.values(columns).includes(column);
    if (column !== undefined && rival === undefined && !isTaken) columns[field.name] = column;
  }
  return { columns };
}

/** What keeps a mapping from being used, each in words. */
export function gapsIn(mapping: Mapping, fields: readonly Field[], headers: readonly string[]) {
  return fields.flatMap((field) => {
    const isSupplied = field.name in mapping.columns || (field.name === "date" && mapping.date);
    if (isSupplied) return [];
    const rivals = columnsFor(field, headers).map((column) => column + 1);
    if (rivals.length > 1)
      return [`Columns ${rivals.join(" and ")} both look like "${field.name}".`];
    return field.required ? [`No column is headed "${field.name}".`] : [];
  });
}

export const ROWS_SEARCHED_FOR_HEADINGS = 40;

/**
 * Finds the headings under any title: the row that names the most fields or, if none does, the
 * first of the widest rows.
 */
export function findHeadings(rows: readonly string[][], fields: readonly Field[]) {
  const candidates = rows.slice(0, ROWS_SEARCHED_FOR_HEADINGS).map((cells, index) => ({
    index,
    headers: tidyHeaders(cells),
    known: fields.filter((field) => columnsFor(field, cells).length > 0).length,
    width: cells.filter((cell) => cell.trim()).length,
  }));
  return candidates.sort(byLikeness)[0];
}

export function byLikeness<T extends { known: number; width: number }>(a: T, b: T): number {
  return b.known - a.known || b.width - a.width;
}
