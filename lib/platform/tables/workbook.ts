import { createReadStream } from "node:fs";
import { Unzip, UnzipInflate } from "fflate";
import readWorkbook, { type CellValue } from "read-excel-file/node";
import { Refusal } from "@/lib/core/refusal";
import { byLikeness, findHeadings, type Field } from "./mapping";
import { inBatches, MAX_FILE_BYTES, MAX_FILE_SIZE, type Table } from "./rows";

/** Counts what really comes out, since the sizes that a zip file declares may be false. */
async function refuseIfTooLarge(path: string): Promise<void> {
  let bytes = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_error, data) => (bytes += data?.length ?? 0);
    file.start();
  });
  unzip.register(UnzipInflate);
  for await (const chunk of createReadStream(path, { highWaterMark: 16 * 1024 })) {
    unzip.push(chunk as Buffer);
    if (bytes > MAX_FILE_BYTES) {
      throw new Refusal(
        `This workbook unpacks to over ${MAX_FILE_SIZE}. Save it as CSV, or split it.`,
      );
    }
  }
}

/** Excel shows 15 digits; what it stores beyond them is binary noise, as in 19.989999999999998. */
function asExcelShows(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15)));
}

function textOf(value: CellValue<string> | null): string {
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return String(value ?? "");
}

async function sheetsIn(path: string) {
  try {
    await refuseIfTooLarge(path);
    return await readWorkbook<string>(path, { parseNumber: asExcelShows });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    throw new Refusal("This is not an Excel workbook that can be read. Save it as .xlsx or CSV.");
  }
}

export async function openWorkbook(
  path: string,
  fields: readonly Field[],
): Promise<Table | undefined> {
  const [best, next] = (await sheetsIn(path))
    .flatMap(({ sheet, data }) => {
      const rows = data.map((cells) => cells.map(textOf));
      const headings = findHeadings(rows, fields);
      return headings ? [{ ...headings, sheet, rows }] : [];
    })
    .sort(byLikeness);
  if (!best) return undefined;
  if (next && next.known > 0 && next.known === best.known && next.rows.length > next.index + 1) {
    throw new Refusal(
      `The sheets "${best.sheet}" and "${next.sheet}" both hold rows. Save each as its own file.`,
    );
  }
  const rows = best.rows
    .map((cells, index) => ({ number: index + 1, cells }))
    .slice(best.index + 1);
  return { headers: best.headers, batches: () => inBatches(rows) };
}
