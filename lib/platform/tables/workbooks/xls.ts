import { Refusal } from "@/lib/core/refusal";
import { type Workbook, damaged, setCell, type SheetRow, type Value } from "./workbook";
import { streamIn } from "./compound-file";
import { builtInFormat, type NumberReader, numberReader, yesOrNo } from "./values";
import { byteString, packedNumber, recordsIn, UnicodeStrings, type XlsRecord } from "./xls-records";

// Excel 2 to 2003. Programs that write it by hand mix the versions' records, so each is read by its own type.

const STARTS = [0x0009, 0x0209, 0x0409, 0x0809];
const [END, PASSWORD, FROM_1904, CODE_PAGE, SHEET, SHARED_STRINGS] = [
  0x0a, 0x2f, 0x22, 0x42, 0x85, 0xfc,
];
const [EXCEL_97, WORKSHEET] = [0x0600, 0x10];

const ERRORS: Partial<Record<number, string>> = {
  7: "#DIV/0!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

const locked = () =>
  new Refusal("This workbook is password-protected. Save it without the password.");

/** What a workbook says once, for all of its cells. */
class Settings {
  version = 0;
  /** Of the record that starts it, which tells the oldest versions apart. */
  startType = 0;
  strings: string[] = [];
  sheets = new Map<number, { name: string; isHidden: boolean }>();
  private codePage = 1252;
  private from1904 = false;
  private readonly patterns = new Map<number, string>();
  private readonly formatIds: number[] = [];
  private readonly readers = new Map<number, NumberReader>();

  text(record: XlsRecord, at: number, lengthBytes = 2): string {
    return this.version === EXCEL_97
      ? new UnicodeStrings(record, at).next(lengthBytes)
      : byteString(record.data, at, lengthBytes, this.codePage);
  }

  inFormat(id: number, value: number): Value {
    const reader =
      this.readers.get(id) ??
      numberReader(this.patterns.get(id) ?? builtInFormat(id), this.from1904);
    this.readers.set(id, reader);
    return reader(value);
  }

  inStyle(style: number, value: number): Value {
    return this.inFormat(this.formatIds[style] ?? 0, value);
  }

  take(record: XlsRecord): void {
    const { type, data } = record;
    if (type === PASSWORD) throw locked();
    if (type === FROM_1904) this.from1904 = data.readUInt16LE(0) === 1;
    else if (type === CODE_PAGE)
      this.codePage = data.readUInt16LE(0) === 1200 ? 1252 : data.readUInt16LE(0);
    else if (type === 0x001e) this.patterns.set(this.patterns.size, this.text(record, 0, 1));
    else if (type === 0x041e)
      this.patterns.set(
        this.startType === 0x0409 ? this.patterns.size : data.readUInt16LE(0),
        this.text(record, 2, this.version === EXCEL_97 ? 2 : 1),
      );
    else if (type === 0x00e0) this.formatIds.push(data.readUInt16LE(2));
    else if (type === 0x0243 || type === 0x0443) this.formatIds.push(data.readUInt8(1));
    else if (type === SHEET)
      this.sheets.set(data.readUInt32LE(0), {
        name: this.text(record, 6, 1),
        isHidden: (data.readUInt8(4) & 3) > 0,
      });
    else if (type === SHARED_STRINGS) {
      const strings = new UnicodeStrings(record, 8);
      for (let left = data.readUInt32LE(4); left > 0 && !strings.isAtEnd; left--)
        this.strings.push(strings.next());
    }
  }
}

const truthOrError = (code: number, isError: boolean) =>
  isError ? (ERRORS[code] ?? "#VALUE!") : yesOrNo(code === 1);

/** The result of a formula whose text is in the record after it. */
const TEXT_FOLLOWS = Symbol();

/** The values in a record of cells, from its column on. Excel 2's records have a byte more before them. */
function valuesIn(record: XlsRecord, settings: Settings): (Value | typeof TEXT_FOLLOWS)[] {
  const { type, data } = record;
  const isOldest = type < 6 || (type === 6 && settings.startType === 0x0009);
  const at = isOldest ? 7 : 6;
  const number = (value: number) =>
    isOldest
      ? settings.inFormat(data.readUInt8(5) & 0x3f, value)
      : settings.inStyle(data.readUInt16LE(4), value);
  switch (type) {
    case 0x0002:
      return [number(data.readUInt16LE(at))];
    case 0x0003:
    case 0x0203:
      return [number(data.readDoubleLE(at))];
    case 0x027e:
      return [number(packedNumber(data, at))];
    case 0x00bd:
      return Array.from({ length: Math.floor((data.length - 6) / 6) }, (_, nth) =>
        settings.inStyle(data.readUInt16LE(4 + nth * 6), packedNumber(data, 6 + nth * 6)),
      );
    case 0x0004:
    case 0x0204:
    case 0x00d6:
      return [settings.text(record, at, isOldest ? 1 : 2)];
    case 0x00fd: {
      const text = settings.strings[data.readUInt32LE(at)];
      if (text === undefined) throw damaged();
      return [text];
    }
    case 0x0005:
    case 0x0205:
      return [truthOrError(data.readUInt8(at), data.readUInt8(at + 1) === 1)];
    case 0x0006:
    case 0x0206:
    case 0x0406: {
      if (data.readUInt16LE(at + 6) !== 0xffff) return [number(data.readDoubleLE(at))];
      const kind = data.readUInt8(at);
      return [
        kind === 0
          ? TEXT_FOLLOWS
          : kind === 3
            ? ""
            : truthOrError(data.readUInt8(at + 2), kind === 2),
      ];
    }
    default:
      return [];
  }
}

function bookIn(stream: Buffer): Workbook {
  const settings = new Settings();
  const sheets: SheetRow[][] = [];
  let [rows, sheet, depth, isWorksheet] = [new Map<number, SheetRow>(), "", 0, false];
  let awaitsText: { row: SheetRow; column: number } | undefined;

  for (const record of recordsIn(stream)) {
    const { type, data, offset } = record;
    if (STARTS.includes(type)) {
      if (offset === 0)
        [settings.version, settings.startType] = [type === 0x0809 ? data.readUInt16LE(0) : 0, type];
      // A chart may lie inside a sheet.
      if (depth++ > 0) continue;
      [rows, isWorksheet] = [new Map(), data.readUInt16LE(2) === WORKSHEET];
      sheet = settings.sheets.get(offset)?.name ?? `Sheet${sheets.length + 1}`;
    } else if (type === END && depth > 0) {
      if (--depth === 0 && isWorksheet)
        sheets.push(
          [...rows.values()]
            .filter(({ cells }) => cells.length > 0)
            .sort((a, b) => a.number - b.number),
        );
    } else if (depth !== 1) continue;
    else if ((type === 0x0207 || type === 0x0007) && awaitsText) {
      setCell(awaitsText.row, awaitsText.column, settings.text(record, 0, type === 0x0007 ? 1 : 2));
      awaitsText = undefined;
    } else {
      settings.take(record);
      for (const [nth, value] of (isWorksheet ? valuesIn(record, settings) : []).entries()) {
        const [number, column] = [data.readUInt16LE(0) + 1, data.readUInt16LE(2) + nth];
        const row = rows.get(number) ?? { sheet, number, cells: [] };
        if (column > 255) throw damaged();
        rows.set(number, row);
        if (value === TEXT_FOLLOWS) awaitsText = { row, column };
        else setCell(row, column, value);
      }
    }
  }
  if (depth > 0 || sheets.length === 0) throw damaged();
  const hiddenSheets = [...settings.sheets.values()]
    .filter(({ isHidden }) => isHidden)
    .map(({ name }) => name);
  return { hiddenSheets, rows: () => sheets };
}

/** A file of this format has at most 65,536 rows a sheet, so it is read whole. */
export function openXls(file: Buffer): Workbook {
  try {
    if (STARTS.includes(file.readUInt16LE(0))) return bookIn(file);
    const stream = streamIn(file, ["workbook", "book", "encryptedpackage"]);
    if (stream?.name === "encryptedpackage") throw locked();
    if (!stream) throw damaged();
    return bookIn(stream.bytes);
  } catch (error) {
    throw error instanceof RangeError ? damaged() : error;
  }
}
