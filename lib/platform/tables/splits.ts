import type { FileRow, Split } from "@/db/schema";
import { columnName, type Table } from "./rows";

function partsOf(cell: string, at: string): string[] {
  const text = cell.trim();
  const place = text.indexOf(at);
  return place < 0 ? [text, ""] : [text.slice(0, place), text.slice(place + at.length)];
}

/** The table with two more columns for each split, after its own. */
export function withSplits(table: Table, splits: Split[] = []): Table {
  if (splits.length === 0) return table;
  const width = table.headers.length;
  const split = ({ cells, ...row }: FileRow): FileRow => ({
    ...row,
    cells: [
      ...table.headers.map((_, column) => cells[column] ?? ""),
      ...splits.flatMap(({ column, at }) => partsOf(cells[column] ?? "", at)),
      ...cells.slice(width),
    ],
  });
  return {
    ...table,
    headers: [
      ...table.headers,
      ...splits.flatMap(({ column }) =>
        [1, 2].map((part) => `${columnName(table, column)}, part ${part}`),
      ),
    ],
    async *batches() {
      for await (const batch of table.batches()) yield batch.map(split);
    },
  };
}
