import { posix } from "node:path";
import { MAX_ROWS, MAX_SHEETS, MAX_WORKBOOK_TEXT_BYTES, overLimit, overSize } from "../limits";
import { type Workbook, damaged, RowGatherer, setCell, type Value } from "./workbook";
import { attribute, type Attributes, type Handlers, scan, scanAll, withText } from "./markup";
import {
  builtInFormat,
  dateFrom,
  NOT_CALCULATED,
  type NumberReader,
  numberReader,
  yesOrNo,
} from "./values";
import type { Zip } from "./zip";

// Excel's own format (ECMA-376). Only its text and formats are held in memory, and its rows stream.

export const WORKBOOK_PART = "xl/workbook.xml";

/** Characters that XML cannot hold are written as `_x000D_`. */
const unescaped = (text: string) =>
  text.includes("_x")
    ? text.replace(/_x([0-9a-f]{4})_/gi, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      )
    : text;

async function partsOf(zip: Zip) {
  const parts: { id: string; type: string; path: string }[] = [];
  await scanAll(zip.textOf("xl/_rels/workbook.xml.rels"), {
    open(tag, { Id: id = "", Type: type = "", Target: target = "" }) {
      if (tag === "Relationship" && parts.length < 5 * MAX_SHEETS)
        parts.push({ id, type: posix.basename(type), path: posix.resolve("/xl", target).slice(1) });
    },
  });
  return parts.filter(({ path }) => zip.sizeOf(path) !== undefined);
}

async function workbookOf(zip: Zip) {
  const sheets: { name: string; id?: string; isHidden: boolean }[] = [];
  let from1904 = false;
  await scanAll(zip.textOf(WORKBOOK_PART), {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      if (tag === "workbookPr" && date1904) from1904 = date1904 === "1" || date1904 === "true";
      if (tag !== "sheet") return;
      const sheet = {
        name: unescaped(name),
        id: attribute(attributes, "id"),
        isHidden: state !== "visible",
      };
      if (sheets.push(sheet) > MAX_SHEETS) throw overLimit("This workbook", MAX_SHEETS, "sheets");
    },
  });
  return { sheets, from1904 };
}

async function sharedStrings(zip: Zip, part: string): Promise<string[]> {
  if ((zip.sizeOf(part) ?? 0) > MAX_WORKBOOK_TEXT_BYTES)
    throw overSize("This workbook's text", MAX_WORKBOOK_TEXT_BYTES);
  const strings: string[] = [];
  let [text, inText, isPhonetic] = ["", false, false];
  await scanAll(zip.textOf(part), {
    open(tag) {
      if (tag === "rPh") isPhonetic = true;
      inText = tag === "t" && !isPhonetic;
    },
    text: (more) => void (inText && (text = withText(text, more))),
    close(tag) {
      inText = false;
      if (tag !== "si") return;
      if (strings.push(unescaped(text)) > MAX_ROWS)
        throw overLimit("This workbook", MAX_ROWS, "different texts");
      [text, isPhonetic] = ["", false];
    },
  });
  return strings;
}

/** Excel allows a workbook fewer than this. */
const MOST_STYLES = 100_000;

async function stylesOf(zip: Zip, part: string, from1904: boolean): Promise<NumberReader[]> {
  const [patterns, readers] = [
    new Map<string, string | undefined>(),
    new Map<string, NumberReader>(),
  ];
  const styles: NumberReader[] = [];
  let list = "";
  await scanAll(zip.textOf(part), {
    open(tag, { numFmtId: id = "0", formatCode }) {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      if (tag === "numFmt" && list === "numFmts") patterns.set(id, formatCode);
      if (patterns.size + styles.length > MOST_STYLES)
        throw overLimit("This workbook", MOST_STYLES, "styles");
      if (tag !== "xf" || list !== "cellXfs") return;
      const reader =
        readers.get(id) ?? numberReader(patterns.get(id) ?? builtInFormat(Number(id)), from1904);
      readers.set(id, reader);
      styles.push(reader);
    },
    close: (tag) => void (tag === list && (list = "")),
  });
  return styles;
}

function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++)
    column = column * 26 + (reference.charCodeAt(at) & 31);
  return column - 1;
}

const GENERAL = numberReader();

function sheetHandlers(rows: RowGatherer, strings: string[], styles: NumberReader[]): Handlers {
  let [cell, column, text]: [Attributes, number, string] = [{}, -1, ""];
  let [inText, isPhonetic, isFormula] = [false, false, false];

  function value(): Value {
    if (text === "") return isFormula && cell.t !== "str" ? NOT_CALCULATED : "";
    switch (cell.t ?? "n") {
      case "n":
        return (styles[Number(cell.s ?? 0)] ?? GENERAL)(Number(text));
      case "s":
        if (strings[Number(text)] === undefined) throw damaged();
        return strings[Number(text)] ?? "";
      case "b":
        return yesOrNo(text === "1" || text === "true");
      case "d":
        return dateFrom(text);
      default:
        return unescaped(text);
    }
  }

  return {
    open(tag, attributes) {
      if (tag === "c") {
        cell = attributes;
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        text = "";
        isFormula = isPhonetic = false;
      } else if (tag === "row") {
        rows.startRow(attributes.r ? Number(attributes.r) : undefined);
        column = -1;
      } else if (tag === "f") isFormula = true;
      else if (tag === "rPh") isPhonetic = true;
      inText = tag === "v" || (tag === "t" && !isPhonetic);
    },
    text: (more) => void (inText && (text = withText(text, more))),
    close(tag) {
      inText = false;
      if (tag === "c") setCell(rows.row, column, value());
      else if (tag === "row") rows.endRow();
    },
  };
}

export async function openXlsx(zip: Zip): Promise<Workbook> {
  const parts = await partsOf(zip);
  const { sheets, from1904 } = await workbookOf(zip);
  const [stringsPart, stylesPart] = ["sharedStrings", "styles"].map(
    (wanted) => parts.find(({ type }) => type === wanted)?.path,
  );
  const strings = stringsPart ? await sharedStrings(zip, stringsPart) : [];
  const styles = stylesPart ? await stylesOf(zip, stylesPart, from1904) : [];
  const paths = sheets.map((sheet) => parts.find(({ id }) => id === sheet.id)?.path);
  if (paths.includes(undefined) || new Set(paths).size < paths.length) throw damaged();

  return {
    hiddenSheets: sheets.filter(({ isHidden }) => isHidden).map(({ name }) => name),
    async *rows(isWanted) {
      const rows = new RowGatherer();
      for (const [at, { name }] of sheets.entries()) {
        rows.startSheet(name);
        const steps = scan(zip.textOf(paths[at] ?? ""), sheetHandlers(rows, strings, styles));
        try {
          while (isWanted(name) && !(await steps.next()).done) yield rows.take();
        } finally {
          await steps.return(undefined);
        }
      }
    },
  };
}
