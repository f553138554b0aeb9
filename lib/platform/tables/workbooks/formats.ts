import { readFile } from "node:fs/promises";
import { Refusal } from "@/lib/core/refusal";
import type { TextSource } from "../encoding";
import { type Workbook, damaged } from "./workbook";
import { htmlHandlers } from "./html";
import { odsHandlers } from "./ods";
import { streamedBook } from "./streamed";
import { openXls } from "./xls";
import { openXlsx, WORKBOOK_PART } from "./xlsx";
import { xml2003Handlers } from "./xml-2003";
import { openZip } from "./zip";

export { tableOfWorkbook } from "./sheets";

export const openBinary = async (path: string) => openXls(await readFile(path));

export async function openZipped(path: string): Promise<Workbook> {
  const zip = await openZip(path);
  if (zip.sizeOf(WORKBOOK_PART) !== undefined) return openXlsx(zip);
  if (zip.sizeOf("content.xml") !== undefined)
    return streamedBook(() => zip.textOf("content.xml"), odsHandlers);
  if (zip.sizeOf("xl/workbook.bin") !== undefined)
    throw new Refusal("This is a binary workbook (.xlsb). Save it as .xlsx or CSV.");
  throw damaged();
}

export function openMarkup(text: TextSource, sample: string): Workbook {
  if (/<(\w+:)?Workbook[\s>]/.test(sample) && !/<html/i.test(sample))
    return streamedBook(text, xml2003Handlers);
  if (sample.includes("<office:document")) return streamedBook(text, odsHandlers);
  return streamedBook(text, htmlHandlers, { isHtml: true });
}
