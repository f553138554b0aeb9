import { MAX_CELL_LENGTH } from "../limits";
import { type RowGatherer, setCell, type Value } from "./workbook";
import { attribute, type Attributes, countFrom, type Handlers, withText } from "./markup";
import { dateFrom, NOT_CALCULATED, numberShownAs, yesOrNo } from "./values";

// OpenDocument spreadsheets, as LibreOffice saves them. A cell has both its value and the text that shows it.

function valueOf(cell: Attributes, shown: string): Value {
  if (cell["calcext:value-type"] === "error") return shown.startsWith("#") ? shown : "#VALUE!";
  switch (attribute(cell, "value-type")) {
    case "float":
    case "currency":
    case "percentage":
      return numberShownAs(Number(attribute(cell, "value")), shown);
    case "date":
      return dateFrom(attribute(cell, "date-value") ?? shown);
    case "boolean":
      return yesOrNo(attribute(cell, "boolean-value") === "true");
    case undefined:
      return shown || !attribute(cell, "formula") || attribute(cell, "string-value") === ""
        ? shown
        : NOT_CALCULATED;
    default:
      return shown || (attribute(cell, "string-value") ?? "");
  }
}

const isCell = (tag: string) => tag === "table-cell" || tag === "covered-table-cell";

export function odsHandlers(rows: RowGatherer): Handlers {
  let [cell, shown]: [Attributes, string] = [{}, ""];
  let [column, rowRepeats, paragraphs] = [0, 1, 0];
  let [inParagraph, inComment] = [false, false];
  const add = (text: string) => void (inParagraph && !inComment && (shown = withText(shown, text)));
  return {
    open(tag, attributes) {
      if (tag === "table") rows.startSheet(attribute(attributes, "name") ?? "");
      else if (tag === "table-row") {
        rows.startRow();
        [column, rowRepeats] = [0, countFrom(attribute(attributes, "number-rows-repeated"))];
      } else if (isCell(tag)) [cell, shown, paragraphs] = [attributes, "", 0];
      else if (tag === "annotation") inComment = true;
      else if (tag === "p" && !inComment) {
        inParagraph = true;
        if (paragraphs++ > 0) add("\n");
      } else if (tag === "s")
        add(" ".repeat(Math.min(countFrom(attribute(attributes, "c")), MAX_CELL_LENGTH)));
      else if (tag === "tab" || tag === "line-break") add(tag === "tab" ? "\t" : "\n");
    },
    text: add,
    close(tag) {
      if (tag === "p") inParagraph = false;
      else if (tag === "annotation") inComment = false;
      else if (tag === "table-row") rows.endRow(Math.max(1, rowRepeats));
      else if (isCell(tag)) {
        const [value, end] = [
          valueOf(cell, shown),
          column + countFrom(attribute(cell, "number-columns-repeated")),
        ];
        const isEmpty = typeof value === "string" && !value.trim();
        for (; !isEmpty && column < end; column++) setCell(rows.row, column, value);
        column = end;
      }
    },
  };
}
