// Writes a table in each form that is read, by other people's writers where there is one.
import XLSX from "@e965/xlsx";
import { openTable } from "@/lib/platform/tables/open";
import { scratchFile } from "./office";

/** `sheets` holds each sheet's rows by its name. A cell may be SheetJS's `{ t, v, z }`. */
export function workbookOf(bookType, sheets, options = {}) {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(
      book,
      XLSX.utils.aoa_to_sheet(rows, { UTC: true, cellDates: bookType.endsWith("ods") }),
      name,
    );
  return Buffer.from(XLSX.write(book, { type: "buffer", bookType, ...options }));
}

export async function tableIn(contents, fields = [], layout = undefined) {
  const table = await openTable(scratchFile(contents), { fields, layout, today: "2026-12-01" });
  const rows = [];
  for await (const batch of table.batches()) rows.push(...batch.map(({ cells }) => cells));
  return { ...table, rows };
}
