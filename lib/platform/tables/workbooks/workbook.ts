import type { FileRow } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import {
  cellTooLong,
  MAX_CELL_LENGTH,
  MAX_COLUMNS,
  MAX_ROWS,
  MAX_SHEET_ROWS,
  overLimit,
  tooManyColumns,
} from "../limits";

export interface SheetRow extends FileRow {
  sheet: string;
}

/** A spreadsheet in any format. */
export interface Workbook {
  hiddenSheets?: string[];
  /** Its rows that are not empty, in order. A reader may skip the rest of a sheet that is not wanted. */
  rows(isWanted: (sheet: string) => boolean): AsyncIterable<SheetRow[]> | Iterable<SheetRow[]>;
}

/** A cell as text. A date is ISO, with its time if it has one. */
export type Value = string | { date: string };

export const damaged = () =>
  new Refusal(
    "This is not a workbook that can be read, or it is damaged. Save it again as .xlsx or CSV.",
  );

export function setCell(row: FileRow, column: number, value: Value): void {
  const text = typeof value === "string" ? value : value.date;
  if (text.length > MAX_CELL_LENGTH) throw cellTooLong(row.number);
  if (!text.trim()) return;
  if (!(Number.isInteger(column) && column >= 0)) throw damaged();
  if (column >= MAX_COLUMNS) throw tooManyColumns(row.number);
  while (row.cells.length < column) row.cells.push("");
  row.cells[column] = text;
  if (typeof value !== "string") (row.dated ??= []).push(column);
}

/** Gathers rows as a parser finds them, keeping only the cells that exist. */
export class RowGatherer {
  /** The row that is being read. */
  row: SheetRow = { sheet: "", number: 0, cells: [] };
  private ready: SheetRow[] = [];
  private count = 0;

  startSheet(sheet: string): void {
    this.row = { sheet, number: 0, cells: [] };
  }

  startRow(number = this.row.number + 1): void {
    if (!(Number.isInteger(number) && number > this.row.number)) throw damaged();
    this.row = { sheet: this.row.sheet, number, cells: [] };
  }

  /** A format may say that one row stands for several alike. */
  endRow(times = 1): void {
    const { row } = this;
    const last = row.number + times - 1;
    if (row.cells.length > 0) {
      if (last > MAX_SHEET_ROWS) throw overLimit("A sheet", MAX_SHEET_ROWS, "rows");
      if ((this.count += times) > MAX_ROWS) throw overLimit("The file", MAX_ROWS, "rows");
      this.ready.push(row);
      for (let number = row.number + 1; number <= last; number++)
        this.ready.push({ ...row, number });
    }
    this.row = { sheet: row.sheet, number: last, cells: [] };
  }

  take(): SheetRow[] {
    return this.ready.splice(0);
  }
}
