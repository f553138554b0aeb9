import type { ReactNode } from "react";

export interface Column<Row> {
  heading: ReactNode;
  cell: (row: Row) => ReactNode;
  footer?: ReactNode;
  numeric?: boolean;
  /** Left off a phone's screen, so that the columns which matter fit. */
  isMinor?: boolean;
  sorted?: "ascending" | "descending";
}

interface TableProps<Row> {
  caption: string;
  columns: Column<Row>[];
  rows: readonly Row[];
}

/** A table that scrolls by itself, and by keyboard, when the page is too narrow for it. */
export function Table<Row>({ caption, columns, rows }: TableProps<Row>) {
  const cellClass = ({ numeric, isMinor }: Column<Row>) =>
    `px-2 py-2.5 align-baseline first:pl-0 last:pr-0 ${isMinor ? "max-sm:hidden" : ""} ${numeric ? "text-right whitespace-nowrap" : "text-left"}`;
  return (
    <div role="group" aria-label={caption} tabIndex={0} className="relative overflow-x-auto">
      <table className="w-full">
        <caption className="sr-only">{caption}</caption>
        <thead>
          <tr className="border-b border-edge text-sm text-muted">
            {columns.map((column, index) => (
              <th
                key={index}
                scope="col"
                aria-sort={column.sorted}
                className={`font-medium ${cellClass(column)}`}
              >
                {column.heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row, index) => (
            <tr key={index}>
              {columns.map((column, index) => (
                <td key={index} className={cellClass(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
        {columns.some(({ footer }) => footer) && (
          <tfoot>
            <tr className="border-t-2 border-ink font-semibold">
              {columns.map((column, index) => (
                <td key={index} className={cellClass(column)}>
                  {column.footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </div>
  );
}
