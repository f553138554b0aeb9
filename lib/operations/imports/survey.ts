import type { Mapping } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { Cells } from "@/lib/platform/tables/cells";
import { countDate, DAY_FIRST, dateOrderOf, parseDate } from "@/lib/platform/tables/dates";
import { isSupplied, usedColumns, type Field } from "@/lib/platform/tables/mapping";
import { columnName, sheetNotices, type Table } from "@/lib/platform/tables/rows";
import type { Importer } from "./importer";
import { ownHeaders } from "./rejections";

// A first pass over a file, so that a broken one is refused before any of it is written.

export const PUBLISH_FIRST =
  "Publish your tariff before you import. Until then, its meter sizes and classes are unknown, and rows that name them are refused.";

/** A row that cannot be read has none. It is refused when its turn comes. */
function notesOf(cells: Cells, read: (cells: Cells) => string[]): string[] {
  try {
    return read(cells);
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

function printedOn({ title = "" }: Table): IsoDate | undefined {
  const dates =
    title.slice(0, 2000).match(/\b(\d{1,4}[/-]\d\d?[/-]\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4})\b/gi) ??
    [];
  return dates
    .flatMap((text) => parseDate(text)?.match(/^\d.*/) ?? [])
    .sort()
    .at(-1);
}

export async function survey(
  importer: Pick<Importer, "lookAhead">,
  fields: Field[],
  table: Table,
  mapping: Mapping,
) {
  const dateColumns = fields.flatMap(({ name, kind }) =>
    kind === "date" ? (mapping.columns[name] ?? []) : [],
  );
  const { lookAhead } = importer;
  const readNotes =
    lookAhead?.fields.some((field) => isSupplied(mapping, field)) && lookAhead.begin();
  const [notes, dates] = [new Set<string>(), new Map<string, number>()];
  const used = usedColumns(mapping);
  const unused = [...table.headers.keys()].filter((column) => !used.includes(column));
  const empty = new Set(unused.filter((column) => !table.headers[column]));
  let rows = 0;

  for await (const batch of table.batches()) {
    rows += batch.length;
    for (const row of batch) {
      if (readNotes)
        for (const note of notesOf(new Cells(table, mapping, row), readNotes)) notes.add(note);
      for (const column of empty) if (row.cells[column]?.trim()) empty.delete(column);
      for (const column of dateColumns) countDate(dates, row.cells[column] ?? "");
    }
  }

  const dateOrder = mapping.dateOrder ?? dateOrderOf(dates);
  // A file of rejected rows has a column of their problems.
  const named = unused.filter(
    (column) => !empty.has(column) && column < ownHeaders(table.headers).length,
  );
  const notices = [
    ...sheetNotices(table),
    ...(named.length > 0
      ? [`Columns not used: ${named.map((column) => columnName(table, column)).join(", ")}.`]
      : []),
    ...(dateOrder === "day_first" ? [DAY_FIRST] : []),
  ];
  return { rows, notes, dateOrder, notices, printedOn: printedOn(table) };
}
