// Damages good files at random. Each reader must answer, or refuse in words. FUZZ_SEED and FUZZ_RUNS try more.
import fc from "fast-check";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { parseFigure } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import { readNacha } from "@/lib/operations/payments/bank/nacha-read";
import { readTariffFile } from "@/lib/platform/office/tariff-files";
import { parseDate } from "@/lib/platform/tables/dates";
import { guessMapping } from "@/lib/platform/tables/mapping";
import { parseMoney } from "@/lib/platform/tables/money";
import { openTable } from "@/lib/platform/tables/open";
import { checkTariff } from "@/lib/rates/tariff/check";
import { BadFormula, parseFormula } from "@/lib/rates/terms/formula";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { addAccount, scratchFolder, testOffice } from "@/testing/office";
import { tableIn, workbookOf } from "@/testing/tables";
import { IMPORTERS } from "./kinds";
import { readMappingFile } from "./mapping-file";
import { runImport } from "./run";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
  endOnFailure: true,
};

const SPLINTERS = [
  ..."\"',;:\t\n\r -.0/%*&![]{}()|\0\xff",
  "99999999999999999999",
  "1e999",
  "__proto__",
  "constructor",
  "02-30",
];

/** Up to four cuts, each filled with nothing, something awkward or another piece of the file. */
function damaged(good) {
  const text = Buffer.from(good).toString("latin1");
  const place = fc.noBias(fc.nat(text.length));
  const filling = fc.oneof(
    fc.constant(""),
    fc.constantFrom(...SPLINTERS),
    place.map((at) => text.slice(at, at + 12)),
  );
  return fc.array(fc.tuple(place, fc.nat(8), filling), { minLength: 1, maxLength: 4 }).map((cuts) =>
    Buffer.from(
      cuts.reduce((so, [at, length, fill]) => so.slice(0, at) + fill + so.slice(at + length), text),
      "latin1",
    ),
  );
}

const fuzz = (good, read) =>
  fc.assert(
    fc.asyncProperty(damaged(good), async (bytes) => {
      try {
        await read(bytes);
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof BadFormula)) throw error;
        expect(error.message).toMatch(/\w \w/);
        expect(error.message).not.toMatch(/\bundefined\b|\bNaN\b|\[object/);
      }
    }),
    RUNS,
  );

const READS = [
  ["account", "date", "reading"],
  ["1001", "3/1/2026", "12,500"],
  ["1001", "2026-04-01", "13000"],
];
const sample = (name) => readFileSync(join("testing", "samples", name));

test.each(
  [
    [
      "accounts",
      'account,name,service_address,meter_size,class,last_read_date,last_reading,balance,dials\n7,Ada,"1 Elm, Buda",5/8,residential,2/1/2026,100,"$1,234.50",6\n',
    ],
    ["reads", READS.map((row) => row.join("\t")).join("\r\n")],
    ["reads", READS.map((row) => row.map((cell) => cell.padEnd(14)).join("")).join("\n")],
    ["reads", await writeExcelFile(READS).toBuffer()],
    ...["biff8", "biff5", "biff2", "xlml", "fods", "html", "ods"].map((bookType) => [
      "reads",
      workbookOf(bookType, { S: READS }, { bookSST: true }),
    ]),
    ["reads", sample("neptune.exp")],
    ["reads", sample("sensus.txt"), { vendor: "sensus" }],
    ["payments", "account;date;amount;method;reference\n1001;46080;1.234,50;check;007\n"],
  ].map((row, index) => [index + 1, ...row]),
)("table %d, of %s", async (_, kind, good, layout) => {
  const office = testOffice();
  addAccount(office, { number: "1001" });
  const [path, fields] = [join(scratchFolder(), "table"), IMPORTERS[kind].fields(office)];
  await fuzz(good, async (bytes) => {
    writeFileSync(path, bytes);
    const table = await openTable(path, { fields, layout, today: office.today });
    for await (const { outcome, rejections } of runImport(
      office,
      IMPORTERS[kind],
      table,
      guessMapping(fields, table.headers),
      { dryRun: true },
    )) {
      expect(outcome.added + outcome.unchanged + outcome.rejected).toBeLessThanOrEqual(
        outcome.rows,
      );
      expect(rejections.map(({ message }) => message).join()).not.toMatch(
        /\bundefined\b|\bNaN\b|\[object/,
      );
    }
  });
});

// Damage to a packed file is caught by its checksum, so these are damaged before they are packed.
test.each(["xl/worksheets/sheet1.xml", "xl/styles.xml", "xl/sharedStrings.xml", "xl/workbook.xml"])(
  "a workbook's %s",
  (part) => {
    const parts = unzipSync(
      workbookOf("xlsx", { S: [...READS, [7, new Date(0), 1.5]] }, { bookSST: true }),
    );
    return fuzz(parts[part], (bytes) =>
      tableIn(zipSync({ ...parts, [part]: bytes }, { level: 0 })),
    );
  },
);

test("an old workbook with bytes changed in place", () => {
  const good = workbookOf("biff8", { S: [...READS, [7, new Date(0), 1.5]] }, { bookSST: true });
  const changes = fc.array(
    fc.tuple(fc.noBias(fc.nat(good.length - 1)), fc.constantFrom(0, 1, 2, 127, 254, 255)),
    { minLength: 1, maxLength: 12 },
  );
  return fc.assert(
    fc.asyncProperty(changes, async (all) => {
      const bytes = Buffer.from(good);
      for (const [at, byte] of all) bytes[at] = byte;
      await tableIn(bytes).catch((error) => expect(error).toBeInstanceOf(Refusal));
    }),
    RUNS,
  );
});

test("a mapping", () =>
  fuzz(readFileSync("docs/examples/old-export-mapping.json"), (bytes) =>
    readMappingFile("accounts", bytes),
  ));

test.each(["tariffs/richland.yaml", "testing/samples/budget.owrs"])("%s", async (name) => {
  await fuzz(readFileSync(name), (bytes) => {
    const { tariff } = readTariffFile(name, bytes);
    for (const version of tariff.versions) checkTariff(tariff, version);
  });
});

test("a bank's return file", () =>
  fuzz(sample("return.ach"), (bytes) => readNacha(bytes.toString("latin1"))));

test("a formula", () =>
  fuzz("round(people * 55.5 * days / 748) + (a - b)", (bytes) => parseFormula(bytes.toString())));

test.each([
  ["March 5, 2026", parseDate, /^(\d{4}-\d\d-\d\d|ambiguous)$/],
  ["($1,234.50)", parseMoney, /^-?\d{1,15}$/],
  ["12,500.25", parseFigure, /^-?\d+(\.\d+)?$/],
  ['1 1/2" x 3/4"', parseMeterSize, /^[\d/-]+$/],
])("whatever is made of %s is well formed", (good, parse, form) =>
  fuzz(good, (bytes) => {
    const value = parse(bytes.toString());
    if (value !== undefined) expect(String(value)).toMatch(form);
  }),
);
