import { open, stat } from "node:fs/promises";
import type { Layout } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { openDelimited } from "./delimited";
import { openText, type TextSource } from "./encoding";
import { openAligned, openSpans } from "./fixed-width";
import type { Field } from "./mapping";
import { MAX_FILE_BYTES, TOO_LARGE, type Table } from "./rows";
import { isNeptune, openNeptune, openSensus } from "./vendors";

export interface Opening {
  /** What the caller is looking for, which is how the headings and separator are found. */
  fields: readonly Field[];
  layout?: Layout | null;
  today: IsoDate;
}

const SAMPLE_CHARACTERS = 64 * 1024;

/** Files that offices send by mistake, by their first bytes in hex. */
const WRONG_KINDS = {
  d0cf11e0: "an old Excel (.xls) or password-protected workbook. Save it as .xlsx or CSV",
  "25504446": "a PDF. Export the table as CSV or .xlsx",
  "1f8b08": "compressed. Unpack it first",
};
const ZIP = "504b0304";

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

async function openTextTable(path: string, { fields, layout, today }: Opening) {
  const text = await openText(path);
  const sample = await sampleOf(text);
  if (sample.includes("\0")) throw new Refusal("This file is not a table. Use CSV, .xlsx or text.");

  if (layout && "spans" in layout) return openSpans(text, layout.spans);
  if (layout?.vendor === "sensus") return openSensus(text, today);
  if (isNeptune(sample)) return openNeptune(text);
  if (layout?.vendor === "neptune")
    throw new Refusal("A Neptune file starts with COMHD; this does not.");

  const delimited = openDelimited(text, sample, fields);
  if (delimited && delimited.known > 1) return delimited.table;
  return openAligned(text, sample, fields) ?? delimited?.table;
}

/** Opens a table as an office saved it. The contents decide how it is read, never its name. */
export async function openTable(path: string, opening: Opening): Promise<Table> {
  const bytes = await firstBytes(path);
  const wrongKind = Object.entries(WRONG_KINDS).find(([start]) => bytes.startsWith(start));
  if (wrongKind) throw new Refusal(`This file is ${wrongKind[1]}.`);

  const table =
    bytes === ZIP
      ? await (await import("./workbook")).openWorkbook(path, opening.fields)
      : await openTextTable(path, opening);
  if (!table?.headers.length) throw new Refusal("The file is empty.");
  return table;
}
