import { type RowGatherer, setCell, type Value } from "./workbook";
import { attribute, countFrom, type Handlers, withText } from "./markup";
import { dateFrom, type NumberReader, numberReader, yesOrNo } from "./values";

// "XML Spreadsheet 2003", which many billing programs write and name .xls.

const NAMED_FORMATS: Partial<Record<string, string>> = {
  Fixed: "0.00",
  "General Date": "yyyy-mm-dd",
  "Short Date": "yyyy-mm-dd",
  "Medium Date": "yyyy-mm-dd",
  "Long Date": "yyyy-mm-dd",
};

const GENERAL = numberReader();

/** Any other name, such as Currency or Standard, only decorates the number. */
const patternOf = (format = "") =>
  Object.hasOwn(NAMED_FORMATS, format)
    ? NAMED_FORMATS[format]
    : /^[A-Z][a-z]{2}/.test(format)
      ? undefined
      : format || undefined;

export function xml2003Handlers(rows: RowGatherer): Handlers {
  const styles = new Map<string | undefined, NumberReader>();
  const columnStyles = new Map<number, string | undefined>();
  let [styleId, rowStyleId, type]: (string | undefined)[] = [];
  let [column, merged, text, inComment] = [0, 0, "", false];

  function value(): Value {
    if (type === "Number" && text.trim()) return (styles.get(styleId) ?? GENERAL)(Number(text));
    if (type === "Boolean") return yesOrNo(text === "1");
    return type === "DateTime" ? dateFrom(text) : text;
  }

  return {
    open(tag, attributes) {
      const given = (name: string) => attribute(attributes, name);
      if (tag === "Style") styleId = given("ID");
      else if (tag === "NumberFormat")
        styles.set(styleId, numberReader(patternOf(given("Format"))));
      else if (tag === "Worksheet") {
        rows.startSheet(given("Name") ?? "");
        columnStyles.clear();
        column = 0;
      } else if (tag === "Column") {
        column = countFrom(given("Index"), column + 1);
        columnStyles.set(column, given("StyleID"));
        column += countFrom(given("Span"), 0);
      } else if (tag === "Row" && !inComment) {
        rows.startRow(countFrom(given("Index"), rows.row.number + 1));
        [column, merged, rowStyleId] = [0, 0, given("StyleID")];
      } else if (tag === "Cell") {
        column = countFrom(given("Index"), column + merged + 1);
        merged = countFrom(given("MergeAcross"), 0);
        styleId = given("StyleID") ?? rowStyleId ?? columnStyles.get(column);
      } else if (tag === "Comment" || tag === "PageBreaks") inComment = true;
      else if (tag === "Data" && !inComment) [type, text] = [given("Type") ?? "String", ""];
    },
    text: (more) => void (type && (text = withText(text, more))),
    close(tag) {
      if (tag === "Comment" || tag === "PageBreaks") inComment = false;
      else if (tag === "Row" && !inComment) rows.endRow();
      else if (tag === "Data" && type) {
        setCell(rows.row, column - 1, value());
        type = undefined;
      }
    },
  };
}
