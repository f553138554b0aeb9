import { parse as parseCsv } from "csv-parse/sync";
// Random tables, written in every form and read back. FUZZ_SEED and FUZZ_RUNS try more.
import XLSX from "@e965/xlsx";
import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { tableIn, workbookOf } from "@/testing/tables";
import { splitterFor } from "./splitter";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 25),
};

const HEADINGS = ["account", "name", "amount", "date", "note"];
const FIELDS = HEADINGS.map((name) => ({ name, label: name }));

const textOf = (letters) =>
  fc
    .array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 9 }), {
      maxLength: 4,
    })
    .map((words) => words.join(" "));

const WESTERN = "abcXYZ019ñé&<>\"',;|-./%";

const tableOf = (letters, most = 12) =>
  fc.array(
    fc.tuple(
      fc.stringMatching(/^0\d{4}$/),
      textOf(letters),
      fc.integer({ min: -9_999_999, max: 9_999_999 }).map((cents) => cents / 100),
      fc.integer({ min: 0, max: 20_000 }).map((day) => new Date(day * 86_400_000)),
      textOf(letters),
    ),
    { minLength: 1, maxLength: most, size: "max" },
  );

const asText = (row) =>
  row.map((cell) => (cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell)));

const padded = (cells) => HEADINGS.map((_, at) => cells[at] ?? "");

const delimited =
  (mark, lineEnd, encode = (text) => text) =>
  (rows) =>
    encode(
      [HEADINGS, ...rows.map(asText)]
        .map((cells) =>
          cells
            .map((cell) => (/["',;|]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell))
            .join(mark),
        )
        .join(lineEnd),
    );

/** With a title, and its headings again on every page. */
function printed(rows) {
  const line = (cells) =>
    cells.map((cell, at) => (at === 2 ? cell.padStart(12) : cell.padEnd(42))).join("  ");
  const top = (page) => [`Customer Listing      Page ${page}`, "", line(HEADINGS), "-".repeat(60)];
  return `${rows.flatMap((row, at) => [...(at % 5 === 0 ? top(at / 5 + 1) : []), line(asText(row))]).join("\r\n")}\r\n`;
}

const sheetJs = (bookType, options) => (rows) =>
  workbookOf(bookType, { Sheet: [HEADINGS, ...rows] }, options);

/** These have no way to mark a date, or their writer uses none. */
const withDatesAsText = (write) => (rows) => write(rows.map((row) => row.with(3, asText(row)[3])));

const ANY = `${WESTERN}Жữ水`;

test.each([
  ["CSV", ANY, delimited(",", "\r\n")],
  [
    "CSV in Windows-1252",
    "abcXYZ019ñ&\"',;",
    delimited(",", "\r\n", (text) => iconv.encode(text, "windows-1252")),
  ],
  [
    "tabs in UTF-16",
    ANY,
    delimited("\t", "\r\n", (text) => iconv.encode(text, "utf-16le", { addBOM: true })),
  ],
  ["semicolons", ANY, delimited(";", "\n")],
  ["bars", ANY, delimited("|", "\r")],
  ["a printed report", WESTERN, printed],
  ["xlsx with shared text", ANY, sheetJs("xlsx", { bookSST: true, compression: true })],
  ["xlsx with text in its cells", ANY, sheetJs("xlsx")],
  ["xlsx with ISO dates", ANY, sheetJs("xlsx", { cellDates: true })],
  [
    "xlsx by another writer",
    ANY,
    (rows) => writeExcelFile([HEADINGS, ...rows], { dateFormat: "mm/dd/yyyy" }).toBuffer(),
  ],
  ["Excel 97", ANY, sheetJs("biff8")],
  ["Excel 97 with shared text, over many records", ANY, sheetJs("biff8", { bookSST: true }), 400],
  ["Excel 95", "abcXYZ019&<,", sheetJs("biff5")],
  ["Excel 4", "abcXYZ019&<,", withDatesAsText(sheetJs("biff4"))],
  ["Excel 2", "abcXYZ019&<,", withDatesAsText(sheetJs("biff2"))],
  ["XML 2003", ANY, sheetJs("xlml")],
  ["OpenDocument", ANY, sheetJs("ods")],
  ["flat OpenDocument", ANY, sheetJs("fods")],
  ["HTML", ANY, withDatesAsText(sheetJs("html"))],
])("%s", (_, letters, write, most = undefined) =>
  fc.assert(
    fc.asyncProperty(tableOf(letters, most), async (rows) => {
      const table = await tableIn(await write(rows), FIELDS);
      expect([table.headers, ...table.rows.map(padded)]).toEqual([HEADINGS, ...rows.map(asText)]);
    }),
    RUNS,
  ),
);

test.each(["xlsx", "biff8", "xlml", "ods"])(
  "in %s, a number is as it is shown unless that rounds it",
  async (bookType) => {
    const cell = (v, z) => ({ t: "n", v, z, w: XLSX.SSF.format(z, v) });
    const row = [
      cell(101, "00000"),
      cell(101.1, "0.00"),
      cell(1234.56, "0"),
      cell(1234.5, "$#,##0.00"),
      { t: "e", v: 42, w: "#N/A" },
    ];
    const { rows } = await tableIn(
      workbookOf(bookType, { Sheet: [HEADINGS, bookType === "ods" ? row.slice(0, 4) : row] }),
      FIELDS,
    );
    expect(rows[0].slice(0, 4)).toEqual(["00101", "101.10", "1234.56", "1234.5"]);
    if (bookType !== "ods") expect(rows[0][4]).toBe("#N/A");
  },
);

test("an HTML cell that spans rows or columns keeps the rest in their places", async () => {
  const html =
    "<table><tr><th>account<th>name<th>amount<tr><td rowspan=2>1<td>A&nbsp;B<td>5<tr><td>C<td>6<tr><td colspan=2>2<td>7</table>";
  expect((await tableIn(html, FIELDS)).rows).toEqual([
    ["1", "A B", "5"],
    ["", "C", "6"],
    ["2", "", "7"],
  ]);
});

test("lines that are cut without csv-parse have the cells that it gives, wherever the pieces end", async () => {
  const text = fc
    .array(
      fc.constantFrom(
        "a",
        "1",
        " b",
        ",",
        ",",
        "\n",
        "\r\n",
        "\r",
        '"x,y"',
        ',"5/8"""',
        ',""',
        ',"a\nb"',
        '"',
      ),
    )
    .map((parts) => parts.join(""));
  const filled = (rows) =>
    rows.filter((cells, at) => at < rows.length - 1 || cells.join("") || cells.length > 1);
  await fc.assert(
    fc.asyncProperty(
      text,
      fc.integer({ min: 1, max: 9 }),
      fc.integer({ min: 1, max: 2 }),
      async (text, size, from_line) => {
        const options = {
          record_delimiter: ["\r\n", "\n", "\r"],
          relax_column_count: true,
          relax_quotes: true,
          ltrim: true,
          from_line,
        };
        const expected = await Promise.resolve()
          .then(() => parseCsv(text, options))
          .catch(() => fc.pre(false));
        const split = splitterFor(",", from_line);
        const rows = [];
        for (let at = 0; at < text.length; at += size)
          rows.push(...(await split(text.slice(at, at + size))));
        rows.push(...(await split()));
        expect(filled(rows)).toEqual(filled(expected));
      },
    ),
    { numRuns: 3000 },
  );
});
