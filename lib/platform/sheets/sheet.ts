import { toDollars } from "@/lib/core/numbers";
import type { Listing, Page } from "@/lib/core/paging";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Permission } from "@/lib/platform/office/permissions";
import { toCsv, type Cell } from "@/lib/platform/tables/csv";

export interface Filter extends Listing {
  from?: IsoDate;
  to?: IsoDate;
  /** The run or upload that the sheet is about. */
  id?: number;
}

export interface SheetColumn<Row> {
  /** The row's property, which is also the name to sort by. */
  key: keyof Row & string;
  heading: string;
  kind?: "money" | "number" | "percent" | "date";
  /** The heading in CSV, where other programs depend on it. */
  csv?: string;
  /** Left off a phone's screen, or off the page altogether. The CSV always has it. */
  hidden?: "narrow" | "always";
}

/** A table for staff, defined once for the page and for its CSV. */
export interface Sheet<Row extends object = Record<string, unknown>> {
  title: string;
  columns: SheetColumn<Row>[];
  /** The filters that `load` knows, with their labels. A page starts on the first. */
  views?: Record<string, string>;
  /** What exporting it needs, if that is more than reports do. */
  permission?: Permission;
  load(office: Office, filter: Filter): Page<Row> | Promise<Page<Row>>;
}

/** Lets the columns' keys be checked against the rows that `load` returns. */
export function defineSheet<Row extends object>(sheet: {
  title: string;
  load: Sheet<Row>["load"];
  permission?: Permission;
  views?: Record<string, string>;
  columns: SheetColumn<NoInfer<Row>>[];
}): Sheet<Row> {
  return sheet;
}

function csvCell<Row>({ key, kind }: SheetColumn<Row>, row: Row): Cell {
  const value = row[key];
  if (value === null || value === undefined) return "";
  return kind === "money" ? toDollars(Number(value)) : String(value);
}

const ROWS_AT_A_TIME = 2000;

/** Every row that the filter matches, as pieces of CSV. Dates are ISO and money is `1234.50`. */
export async function* sheetAsCsv<Row extends object>(
  office: Office,
  sheet: Sheet<Row>,
  filter: Filter,
) {
  const { columns } = sheet;
  const { rows, sums } = await sheet.load(office, { ...filter, page: undefined });
  yield toCsv([columns.map(({ csv, heading }) => csv ?? heading)]);
  for (let at = 0; at < rows.length; at += ROWS_AT_A_TIME) {
    const slice = rows.slice(at, at + ROWS_AT_A_TIME);
    yield toCsv(slice.map((row) => columns.map((column) => csvCell(column, row))));
  }
  if (sums)
    yield toCsv([columns.map((column, at) => (at === 0 ? "Total" : csvCell(column, sums as Row)))]);
}
