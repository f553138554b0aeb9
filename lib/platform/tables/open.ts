import { createReadStream } from "node:fs";
import { open, stat } from "node:fs/promises";
import type { Layout } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Workbook } from "@/lib/platform/tables/workbooks/workbook";
import { openAligned } from "./aligned";
import { isCmep, openCmep } from "./cmep";
import { openDelimited } from "./delimited";
import { openText, type TextSource } from "./encoding";
import { openSpans } from "./fixed-width";
import { MAX_FILE_BYTES, MAX_ROWS, overLimit, TOO_LARGE } from "./limits";
import type { Field } from "./mapping";
import { type Table } from "./rows";
import { isNeptune, openNeptune, openSensus } from "./vendors";

export interface Opening {
  /** What the caller is looking for, which is how the headings and separator are found. */
  fields: readonly Field[];
  layout?: Layout | null;
  today: IsoDate;
  /** The utility's, for a layout that leaves times to be counted on. */
  timeZone?: string;
}

const SAMPLE_CHARACTERS = 64 * 1024;

/** Files that offices send by mistake, by their first bytes in hex. */
const WRONG_KINDS = {
  "25504446": "a PDF. Export the table as CSV or .xlsx",
  "1f8b08": "compressed. Unpack it first",
};
const ZIP = /^504b0304/;
const BINARY_WORKBOOK = /^(d0cf11e0|09000400|090[24]0600|0908(0[68]|10)00)/;

const MARKUP =
  /^\s*<(\?xml|!doctype|!--|html|head|body|meta|style|table|div|h\d|p\b|center|font|b\b|workbook)/i;

/** They are loaded only for a workbook, which keeps a command on CSV quick to start. */
const workbooks = () => import("./workbooks/formats");

async function firstBytes(path: string): Promise<string> {
  const size = await stat(path).then(
    (stats) => (stats.isFile() ? stats.size : undefined),
    () => undefined,
  );
  if (size === undefined) throw new Refusal(`There is no file at ${path}.`);
  if (size > MAX_FILE_BYTES) throw new Refusal(TOO_LARGE);
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0).finally(() => file.close());
  return buffer.toString("hex");
}

async function sampleOf(text: TextSource): Promise<string> {
  let sample = "";
  for await (const piece of text()) {
    sample += piece;
    if (sample.length >= SAMPLE_CHARACTERS) break;
  }
  return sample;
}

async function refuseIfTooManyRows(path: string): Promise<void> {
  if ((await stat(path)).size <= MAX_ROWS) return;
  let [feeds, returns] = [0, 0];
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] === 10) feeds++;
      else if (chunk[at] === 13) returns++;
    }
    if (Math.max(feeds, returns) > MAX_ROWS) throw overLimit("The file", MAX_ROWS, "rows");
  }
}

async function tableOf(book: Workbook, { fields, layout }: Opening) {
  return (await workbooks()).tableOfWorkbook(
    book,
    fields,
    layout && "sheets" in layout ? layout.sheets : undefined,
  );
}

async function openTextTable(path: string, opening: Opening) {
  const { fields, layout, today } = opening;
  const text = await openText(path);
  const sample = await sampleOf(text);
  if (sample.includes("\0"))
    throw new Refusal("This file is not a table. Use CSV, a workbook or text.");
  if (MARKUP.test(sample.slice(0, 2000))) {
    const table = await tableOf((await workbooks()).openMarkup(text, sample), opening);
    if (!table) throw new Refusal("This web page or XML file holds no table.");
    return table;
  }
  await refuseIfTooManyRows(path);
  const vendor = layout && "vendor" in layout && layout.vendor;
  if (layout && "spans" in layout) return openSpans(text, layout.spans);
  if (vendor === "sensus") return openSensus(text, today);
  if (opening.timeZone && isCmep(sample)) return openCmep(text, opening.timeZone);
  if (isNeptune(sample)) return openNeptune(text);
  if (vendor === "neptune") throw new Refusal("A Neptune file starts with COMHD; this does not.");

  const delimited = openDelimited(text, sample, fields);
  if (delimited && delimited.known > 1) return delimited.table;
  return openAligned(text, sample, fields) ?? delimited?.table;
}

/** Opens a table as an office saved it. The contents decide how it is read, never its name. */
export async function openTable(path: string, opening: Opening): Promise<Table> {
  const bytes = await firstBytes(path);
  const wrongKind = Object.entries(WRONG_KINDS).find(([start]) => bytes.startsWith(start));
  if (wrongKind) throw new Refusal(`This file is ${wrongKind[1]}.`);

  const table = ZIP.test(bytes)
    ? await tableOf(await (await workbooks()).openZipped(path), opening)
    : BINARY_WORKBOOK.test(bytes)
      ? await tableOf(await (await workbooks()).openBinary(path), opening)
      : await openTextTable(path, opening);
  // With no headings in its first lines, reading on may find a limit that says why.
  if (table?.headers.length === 0)
    for await (const batch of table.batches()) if (batch.length > 0) break;
  if (!table?.headers.length) throw new Refusal("The file is empty.");
  return table;
}
