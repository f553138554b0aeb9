import { truncateSync } from "node:fs";
import { strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseTariff } from "@/lib/rates/tariff/parse";
import { scratchFile } from "@/testing/office";
import { tableIn, workbookOf } from "@/testing/tables";
import { MAX_FILE_BYTES } from "./limits";
import { openTable } from "./open";

const FIELDS = ["account", "date"].map((name) => ({ name, label: name }));
const TOP = "account,date\n1,2\n";

const withSheet = (rows) =>
  zipSync({
    ...unzipSync(workbookOf("xlsx", { Sheet: [["a"]] })),
    "xl/worksheets/sheet1.xml": strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
  });

/** The same workbook, with the size that its directory gives for every part replaced. */
function declaring(size, zipped) {
  const bytes = Buffer.from(zipped);
  for (let at = 0; (at = bytes.indexOf("PK\x01\x02", at + 1)) > 0;)
    bytes.writeUInt32LE(size, at + 24);
  return bytes;
}

const ods = (row) =>
  zipSync({ "content.xml": strToU8(`<d><table:table table:name="S">${row}</table:table></d>`) });
const odsCell = (repeats) =>
  `<table:table-cell table:number-columns-repeated="${repeats}"><text:p>x</text:p></table:table-cell>`;

test.each([
  [
    "a row of 50 million commas",
    () => TOP + ",".repeat(50e6),
    "Row 3 is over the limit of 2,000 columns",
  ],
  ["nothing but commas", () => ",".repeat(5e6), "Row 1 is over the limit of 2,000 columns"],
  [
    "20,000 headings",
    () => `${"a,".repeat(20_000)}\n1`,
    "Row 1 is over the limit of 2,000 columns",
  ],
  [
    "a 2 MB cell",
    () => `${TOP}1,${"x".repeat(2e6)}\n`,
    "A cell in row 3 is over the limit of 32,767 characters",
  ],
  [
    "a 2 MB quoted cell",
    () => `${TOP}1,"${"x".repeat(2e6)}"\n`,
    "A cell in row 3 is over the limit of 32,767",
  ],
  ["a 200 KB date", () => `${TOP}1,${" 1".repeat(1e5)}\n`, "32,767 characters"],
  ["6 million rows", () => TOP + "1\n".repeat(6e6), "over the limit of 5,000,000 rows"],
  [
    "a workbook's long cell",
    () => withSheet(`<row><c t="str"><v>${"x".repeat(3e6)}</v></c></row>`),
    "32,767 characters",
  ],
  [
    "a workbook's far column",
    () => withSheet('<row r="1"><c r="XFD1"><v>1</v></c></row>'),
    "2,000 columns",
  ],
  [
    "a workbook's far row",
    () => withSheet('<row r="9999999"><c><v>1</v></c></row>'),
    "1,048,576 rows",
  ],
  [
    "a workbook that unpacks to gigabytes",
    () => declaring(2e9, withSheet("")),
    "unpacks to over the limit of 1,000 MB",
  ],
  ["a workbook that understates its size", () => declaring(10, withSheet("")), "damaged"],
  [
    "a repeated cell",
    () => ods(`<table:table-row>${odsCell(1e9)}</table:table-row>`),
    "2,000 columns",
  ],
  [
    "a repeated row",
    () =>
      ods(
        `<table:table-row table:number-rows-repeated="999999999">${odsCell(1)}</table:table-row>`,
      ),
    "1,048,576 rows",
  ],
  ["deep markup", () => `<html>${"<div>".repeat(1e5)}`, "2,000 levels"],
])("%s is refused by name", async (_, contents, limit) => {
  await expect(tableIn(contents(), FIELDS)).rejects.toThrow(limit);
});

test("a file over 100 MB is refused", async () => {
  const large = scratchFile("");
  truncateSync(large, MAX_FILE_BYTES + 1);
  await expect(openTable(large, { fields: [], today: "2026-01-01" })).rejects.toThrow(
    "larger than the limit of 100 MB",
  );
});

test("thousands of empty cells after a row are no columns", async () => {
  const empty = ",".repeat(16_382);
  expect((await tableIn(`account,date${empty}\n1,2${empty}\n`, FIELDS)).rows).toEqual([["1", "2"]]);
});

test.each([
  [`a: ${"[".repeat(1200)}`, "40 levels of nesting"],
  [
    Array.from({ length: 1200 }, (_, depth) => `${" ".repeat(depth)}a:`).join("\n"),
    "40 levels of nesting",
  ],
  [Array.from({ length: 40_000 }, (_, key) => `k${key}: 1`).join("\n"), "1,000 keys in one table"],
  [`{${Array.from({ length: 40_000 }, (_, key) => `k${key}: 1`)}}`, "1,000 keys in one table"],
  [`a: [${"1,".repeat(200_000)}]`, "100,000 keys and items in all"],
])("a tariff over a limit is refused by name: %#", (source, limit) => {
  expect(() => parseTariff(source)).toThrow(limit);
});
