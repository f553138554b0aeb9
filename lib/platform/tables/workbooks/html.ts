import { MAX_COLUMNS } from "../limits";
import { type RowGatherer, setCell } from "./workbook";
import { type Attributes, type Handlers, withText } from "./markup";

// A web page's tables, which many billing programs write and name .xls. All of them are one sheet,
// since a printed report has a table for each page.

const spanOf = (text: string | undefined) =>
  Math.min(Math.max(1, parseInt(text ?? "") || 1), MAX_COLUMNS);

export function htmlHandlers(rows: RowGatherer): Handlers {
  /** The last row that a cell from above covers, by column. */
  let coveredThrough: number[] = [];
  let cell: Attributes | undefined;
  let [column, text, isHidden] = [0, "", false];

  function endCell(): void {
    if (!cell) return;
    while ((coveredThrough[column] ?? 0) >= rows.row.number && column < MAX_COLUMNS) column++;
    setCell(rows.row, column, text.replace(/\s+/g, " ").trim());
    const [end, rowSpan] = [column + spanOf(cell.colspan), spanOf(cell.rowspan)];
    if (rowSpan > 1)
      for (; column < end && column < MAX_COLUMNS; column++)
        coveredThrough[column] = rows.row.number + rowSpan - 1;
    [column, cell] = [end, undefined];
  }

  function endRow(): void {
    endCell();
    rows.endRow();
    column = 0;
  }

  return {
    open(tag, attributes) {
      if (tag === "table") coveredThrough = [];
      else if (tag === "tr") {
        endRow();
        rows.startRow();
      } else if (tag === "td" || tag === "th") {
        endCell();
        if (rows.row.number === 0) rows.startRow();
        [cell, text] = [attributes, ""];
      } else if (tag === "br" || tag === "p" || tag === "div") text = withText(text, " ");
      isHidden = tag === "script" || tag === "style";
    },
    text: (more) => void (cell && !isHidden && (text = withText(text, more))),
    close(tag) {
      isHidden = false;
      if (tag === "td" || tag === "th") endCell();
      else if (tag === "tr" || tag === "table") endRow();
    },
  };
}
