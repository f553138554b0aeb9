import type { FileRow } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import {
  byLikeness,
  findHeadings,
  furnitureTest,
  type Headings,
  ROWS_SEARCHED_FOR_HEADINGS,
  titleOf,
} from "../headings";
import { MAX_COLUMNS, MAX_SHEETS, overLimit } from "../limits";
import { type Field, guessMapping, isMissing, keysOf } from "../mapping";
import { BATCH_ROWS, type Table } from "../rows";
import type { Workbook, SheetRow } from "./workbook";

// Makes one table of a workbook's sheets. Each that has rows is read, or else is named.

interface Sheet extends Headings {
  name: string;
  headingRow: number;
  hasRows: boolean;
  /** What each column is matched by in another sheet: its field, or else its heading. */
  keys: string[];
  missing: number;
  /** Its first rows, by which a copy is known. */
  top: string;
}

async function sheetsIn(book: Workbook, fields: readonly Field[]): Promise<Sheet[]> {
  const tops = new Map<string, SheetRow[]>();
  const hasRoom = (sheet: string) => (tops.get(sheet)?.length ?? 0) <= ROWS_SEARCHED_FOR_HEADINGS;
  for await (const rows of book.rows(hasRoom)) {
    for (const row of rows)
      if (hasRoom(row.sheet)) tops.set(row.sheet, [...(tops.get(row.sheet) ?? []), row]);
    if (tops.size > MAX_SHEETS) throw overLimit("This workbook", MAX_SHEETS, "sheets");
  }
  return [...tops].flatMap(([name, rows]) => {
    const headings = findHeadings(
      rows.map(({ cells }) => cells),
      fields,
    );
    if (!headings) return [];
    const mapping = guessMapping(fields, headings.headers);
    const keys = keysOf(headings.headers);
    for (const [field, column] of Object.entries(mapping.columns)) keys[column] = `field ${field}`;
    return {
      ...headings,
      name,
      headingRow: rows[headings.index]?.number ?? 0,
      top: JSON.stringify(rows.slice(headings.index + 1).map(({ cells }) => cells)),
      hasRows: rows.length > headings.index + 1,
      keys: keys.map(
        (key, at) => `${key} ${keys.slice(0, at).filter((other) => other === key).length}`,
      ),
      missing: fields.filter((field) => isMissing(mapping, field)).length,
    };
  });
}

/** The first sheet's columns, and then any that only later ones have. */
function columnsOf(sheets: Sheet[]): Map<string, string> {
  const columns = new Map<string, string>();
  for (const { keys, headers } of sheets)
    for (const [at, key] of keys.entries())
      if (!columns.has(key)) columns.set(key, headers[at] ?? "");
  if (columns.size > MAX_COLUMNS) throw overLimit("This workbook", MAX_COLUMNS, "columns");
  return columns;
}

/** Returns what puts a sheet's row under the table's columns. Cells beyond its headings stay beyond them. */
function arranger({ keys }: Sheet, all: string[]) {
  const places = keys.map((key) => all.indexOf(key));
  const placeOf = (column: number) => places[column] ?? all.length + column - keys.length;
  return ({ cells: own, dated, ...row }: SheetRow): FileRow => {
    const cells = all.map(() => "");
    for (const [column, text] of own.entries()) cells[placeOf(column)] = text;
    return { ...row, cells, dated: dated?.map(placeOf) };
  };
}

async function* batchesOf(
  book: Workbook,
  sheets: Sheet[],
  all: string[],
  fields: readonly Field[],
) {
  const readers = new Map(
    sheets.map((sheet) => [
      sheet.name,
      { ...sheet, isFurniture: furnitureTest(sheet, fields), arrange: arranger(sheet, all) },
    ]),
  );
  let batch: FileRow[] = [];
  for await (const rows of book.rows((name) => readers.has(name))) {
    for (const row of rows) {
      const reader = readers.get(row.sheet);
      if (!reader || row.number <= reader.headingRow) continue;
      const named = sheets.length > 1 ? row : { ...row, sheet: undefined };
      if (reader.isFurniture(named)) continue;
      if (batch.push(sheets.length > 1 ? reader.arrange(row) : named) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
  }
  yield batch;
}

export async function tableOfWorkbook(
  book: Workbook,
  fields: readonly Field[],
  chosen?: string[],
): Promise<Table | undefined> {
  const all = await sheetsIn(book, fields);
  const stranger = chosen?.find((name) => !all.some((sheet) => sheet.name === name));
  if (stranger !== undefined)
    throw new Refusal(
      `No sheet named "${stranger}" has rows. These do: ${all.map(({ name }) => name).join(", ")}.`,
    );

  const shown = all.filter(({ name, hasRows }) => hasRows && !book.hiddenSheets?.includes(name));
  const [best] = (shown.length > 0 ? shown : all).toSorted(byLikeness);
  if (!best) return undefined;
  const isAlike = (sheet: Sheet) =>
    String(sheet.keys) === String(best.keys) || (sheet.known > 1 && sheet.missing === 0);
  const read = chosen
    ? all.filter(({ name }) => chosen.includes(name))
    : all.filter((sheet) => sheet === best || (shown.includes(sheet) && isAlike(sheet)));
  const doubtful = chosen
    ? undefined
    : shown.find((sheet) => sheet.known > 1 && !read.includes(sheet));

  const copy = chosen
    ? undefined
    : read.find((sheet) => read.find(({ top }) => top === sheet.top) !== sheet);
  const columns = columnsOf(read);
  const listed = all.filter((sheet) => read.includes(sheet) || sheet.hasRows || sheet.known === 0);
  return {
    headers: [...columns.values()],
    title: titleOf(read[0] ?? best),
    sheets:
      listed.length > 1
        ? listed.map((sheet) => ({ name: sheet.name, isRead: read.includes(sheet) }))
        : undefined,
    question: doubtful
      ? `The sheets "${best.name}" and "${doubtful.name}" both hold rows, under different headings. Choose which to read.`
      : copy &&
        `The sheet "${copy.name}" starts with the same rows as another, and may be a copy. Choose which to read.`,
    batches: () => batchesOf(book, read, [...columns.keys()], fields),
  };
}
