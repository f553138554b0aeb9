import iconv from "iconv-lite";
import { damaged } from "./workbook";

// The records of Excel's binary formats, described in Microsoft's [MS-XLS].

const CONTINUE = 0x3c;

export interface XlsRecord {
  type: number;
  offset: number;
  data: Buffer;
  /** A long record goes on in further ones. */
  more: Buffer[];
}

export function* recordsIn(stream: Buffer): Generator<XlsRecord> {
  let record: XlsRecord | undefined;
  for (let offset = 0; offset + 4 <= stream.length;) {
    const [type, length] = [stream.readUInt16LE(offset), stream.readUInt16LE(offset + 2)];
    const data = stream.subarray(offset + 4, offset + 4 + length);
    if (data.length < length) break;
    if (type === CONTINUE && record) record.more.push(data);
    else {
      if (record) yield record;
      record = { type, offset, data, more: [] };
    }
    offset += 4 + length;
  }
  if (record) yield record;
}

/** Reads the strings of Excel 97 and later, which may be cut across records and change width there. */
export class UnicodeStrings {
  private data: Buffer;
  private readonly more: Buffer[];
  private at: number;

  constructor({ data, more }: XlsRecord, at: number) {
    [this.data, this.more, this.at] = [data, more.toReversed(), at];
  }

  get isAtEnd(): boolean {
    return this.at >= this.data.length && this.more.length === 0;
  }

  private turnOver(): void {
    const next = this.more.pop();
    if (!next) throw damaged();
    [this.at, this.data] = [this.at - this.data.length, next];
  }

  private number(bytes: number): number {
    while (this.at >= this.data.length) this.turnOver();
    return this.data.readUIntLE((this.at += bytes) - bytes, bytes);
  }

  next(lengthBytes = 2): string {
    const length = this.number(lengthBytes);
    if (length === 0 && this.isAtEnd) return "";
    let flags = this.number(1);
    const formatting = (flags & 8 ? this.number(2) * 4 : 0) + (flags & 4 ? this.number(4) : 0);
    let text = "";
    while (text.length < length) {
      if (this.at >= this.data.length) flags = this.number(1);
      const width = flags & 1 ? 2 : 1;
      const end = Math.min(this.data.length, this.at + (length - text.length) * width);
      text += this.data.toString(width === 2 ? "utf16le" : "latin1", this.at, end);
      this.at = end;
    }
    this.at += formatting;
    return text;
  }
}

/** Earlier versions write a string in the file's code page. */
export function byteString(
  data: Buffer,
  at: number,
  lengthBytes: number,
  codePage: number,
): string {
  const start = at + lengthBytes;
  const encoding = iconv.encodingExists(`cp${codePage}`) ? `cp${codePage}` : "cp1252";
  return iconv.decode(
    data.subarray(start, start + data.readUIntLE(at, lengthBytes)),
    encoding as iconv.Encoding,
  );
}

/** A number packed into four bytes: an integer or the top of a double, perhaps in hundredths. */
export function packedNumber(data: Buffer, at: number): number {
  const packed = data.readInt32LE(at);
  const double = Buffer.alloc(8);
  double.writeInt32LE(packed & ~3, 4);
  return (packed & 2 ? packed >> 2 : double.readDoubleLE(0)) / (packed & 1 ? 100 : 1);
}
