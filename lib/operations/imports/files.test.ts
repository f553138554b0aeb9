// One table as offices really save it. Every form must give the same accounts.
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import writeWorkbook from "write-excel-file/node";
import { accountById } from "@/lib/records/accounts/find";
import { searchAccounts } from "@/lib/records/accounts/search";
import { placementsAt } from "@/lib/records/meters/placements";
import { readsAt } from "@/lib/records/meters/reads";
import { importFile } from "@/testing/importing";
import { addAccount, testOffice } from "@/testing/office";

const HEADINGS =
  "account,name,service_address,meter_size,class,last_read_date,last_reading,balance";
const CLEAN = `${HEADINGS}
00123,Muñoz,1 Oak St,5/8,residential,2026-03-05,12500,1234.50
00124,Peña,2 Oak St,1-1/2,commercial,2026-03-15,700,-20.00
`;

const EXPECTED = [
  ["00123", "Muñoz", "1 Oak St", "5/8", "residential", "2026-03-05", "12500", 123_450],
  ["00124", "Peña", "2 Oak St", "1-1/2", "commercial", "2026-03-15", "700", -2000],
];

async function accountsFrom(contents, options) {
  const office = testOffice();
  expect((await importFile(office, "accounts", contents, options)).problems).toEqual([]);
  return searchAccounts(office, {}).rows.map(({ id, balance }) => {
    const account = accountById(office, id);
    const [meter] = placementsAt(office, account.locationId);
    return [
      account.number,
      account.name,
      account.address,
      meter.size,
      account.class,
      account.openedOn,
      meter.firstReading,
      balance,
    ];
  });
}

const typed = (changes) =>
  Object.entries(changes).reduce((text, [from, to]) => text.replace(from, () => to), CLEAN);

const ALIGNED = `Customer list

Account  Name   Service Address  Meter Size  Class        Last Read Date  Last Reading   Balance
-------  -----  ---------------  ----------  -----------  --------------  ------------  --------
00123    Muñoz  1 Oak St         5/8         residential  03/05/2026            12,500  1,234.50
00124    Peña   2 Oak St         1 1/2       commercial   03/15/2026               700    -20.00
`;

test.each(
  Object.entries({
    clean: CLEAN,
    "a byte-order mark": `\ufeff${CLEAN}`,
    "Windows-1252": iconv.encode(CLEAN, "windows-1252"),
    "Excel's Unicode text": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le", { addBOM: true }),
    "unmarked UTF-16": iconv.encode(CLEAN, "utf-16be"),
    "decomposed accents": CLEAN.normalize("NFD"),
    "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
    "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
    "no last line end": CLEAN.trimEnd(),
    semicolons: CLEAN.replaceAll(",", ";"),
    "semicolons and decimal commas": CLEAN.replaceAll(",", ";")
      .replace("1234.50", "1.234,50")
      .replace("-20.00", "-20,00"),
    "a sep= line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
    "a title and empty rows": `Accounts, March 2026\n\n,,,\n${CLEAN.replace("\n00124", "\n\n,,,,,,,\n00124")}\n\n`,
    "spaces and trailing commas": CLEAN.replaceAll(",", " , ").replaceAll("\n", ",\n"),
    "everything quoted": CLEAN.replace(/[^,\n]+/g, '"$&"'),
    "an office's headings": typed({
      [HEADINGS]:
        "Acct #,CUSTOMER NAME,Address,Size,Rate Class,Last Read Date,Last Reading (gal),Balance ($)",
    }),
    "dollars and thousands": typed({
      "12500": '"12,500"',
      "1234.50": '"$1,234.50"',
      "-20.00": "($20.00)",
    }),
    "exponents that keep every digit": typed({ "12500": "1.2500E+04", "1234.50": "1.23450E+03" }),
    "inch marks": typed({ "5/8": '5/8" x 3/4"', "1-1/2": '1.5"' }),
    "text marks": typed({ "00123": '="00123"', "00124": "'00124" }),
    "US dates": typed({ "2026-03-05": "3/5/26", "2026-03-15": "03/15/2026 12:00:00 AM" }),
    "day-first dates, proved by a 15th": typed({
      "2026-03-05": "05/03/2026",
      "2026-03-15": "15/03/2026",
    }),
    "spelled dates": typed({ "2026-03-05": '"March 5, 2026"', "2026-03-15": "15-Mar-26" }),
    "Excel's day numbers": typed({ "2026-03-05": "46086", "2026-03-15": "46096.5" }),
    "a printed report": ALIGNED,
  }),
)("%s", async (_, contents) => expect(await accountsFrom(contents)).toEqual(EXPECTED));

test("a workbook, with its own dates and numbers", async () => {
  const date = (day) => ({ value: new Date(`${day}T00:00:00Z`), type: Date, format: "mm/dd/yyyy" });
  const workbook = await writeWorkbook([
    ["Customer list"],
    [],
    HEADINGS.split(","),
    [
      "00123",
      "Muñoz",
      "1 Oak St",
      0.625,
      "Residential",
      date("2026-03-05"),
      12_500,
      1234.5000000000002,
    ],
    ["00124", "Peña", "2 Oak St", 1.5, "Commercial", date("2026-03-15"), 700, -20],
  ]).toBuffer();
  expect(await accountsFrom(workbook)).toEqual(EXPECTED);
});

test.each([
  [
    typed({ "2026-03-05": "2/30/2026" }),
    'Row 2, column "last_read_date": "2/30/2026" is not a date',
  ],
  [
    typed({ "2026-03-05": "05.03.2026" }),
    'Row 2, column "last_read_date": In "05.03.2026" either number may be the month',
  ],
  [typed({ "1234.50": "12.345" }), 'Row 2, column "balance": "12.345" is not an amount'],
  [typed({ "12500": "12,500" }), "Row 2: The row has more values than the 8 headings"],
  [
    typed({ "12500": "12.500" }).replaceAll(",", ";"),
    'Row 2, column "last_reading": In "12.500" the dot may mark thousands',
  ],
  [`Title\n\n${typed({ "1-1/2": "2-Jan" })}`, 'Row 5, column "meter_size": Meter size must be 5/8'],
  [typed({ "12500": "1.25E+04" }), '"1.25E+04" has lost its last digits'],
  [typed({ Peña: "" }), 'Row 3, column "name": This is empty.'],
  [typed({ "00124": "00123" }), "Row 3: This disagrees with row 2 about account 00123."],
])("a doubtful value is named by row and column: %#", async (contents, problem) => {
  const { problems, added } = await importFile(testOffice(), "accounts", contents, {
    dryRun: true,
  });
  expect([added, problems]).toEqual([1, [expect.stringContaining(problem)]]);
});

test("dates are refused, not guessed, when a file's rows disagree on their order", async () => {
  const rows = ["13/03/2026", "03/13/2026", "04/03/2026"].map(
    (date, n) => `${n},A,B,5/8,,${date},0,`,
  );
  const { problems } = await importFile(testOffice(), "accounts", [HEADINGS, ...rows].join("\n"));
  expect(problems).toEqual([expect.stringMatching(/^Row 4.*either number may be the month/)]);
});

test.each([
  ["", "The file is empty"],
  [`${HEADINGS}\n`, "headings but no rows"],
  [typed({ last_reading: "whatever" }), 'No column is headed "last_reading"'],
  [typed({ class: "balance" }), 'Columns 5 and 8 both look like "balance"'],
  [typed({ Peña: '"Peña' }), "Row 3 opens a quotation mark"],
  [
    Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xe9])]),
    "Line 2 has letters in a mixed or foreign encoding",
  ],
  [iconv.encode(typed({ Peña: "Иванова", Muñoz: "Lee" }), "windows-1251"), "Line 3 has letters"],
  ["%PDF-1.7", "a PDF"],
  [Buffer.from("d0cf11e0a1b11ae1", "hex"), "not a workbook that can be read"],
  [Buffer.from("504b030400", "hex"), "not a workbook that can be read"],
])("a file that cannot be read is refused whole: %#", async (contents, message) => {
  const office = testOffice();
  await expect(importFile(office, "accounts", contents)).rejects.toThrow(message);
  expect(searchAccounts(office, {}).total).toBe(0);
});

describe("meter vendors' layouts", () => {
  /** A fixed-width record with each value at its position, counted from 1. */
  const record = (values) =>
    Object.entries(values).reduce((line, [at, value]) => line.padEnd(at - 1) + value, "");

  async function readsFrom(contents, options, multiplier = "1") {
    const office = testOffice("wimberley", { today: "2026-02-10" });
    const account = addAccount(office, { number: "00123", meter: { serial: "S9", multiplier } });
    const { problems } = await importFile(office, "reads", contents, options);
    return [
      ...problems,
      ...readsAt(office, account.locationId).map(({ date, reading }) => [date, reading]),
    ];
  }

  const BEACON =
    "Account_ID,Location_ID,Meter_ID,Register_Number,Read_Method,Read,Read_Unit,Billing_Read\n00123,L1,S9,0,Network,12500,GAL,12\n";

  test.each([
    ["BEACON", BEACON, { date: "2026-02-01" }],
    [
      "Sensus",
      record({ 1: "00123", 13: "S9", 43: "R", 44: "000012500", 53: "0201" }),
      { layout: { vendor: "sensus" } },
    ],
    [
      "Neptune",
      [
        record({ 1: "COMHD", 10: "20260130" }),
        record({ 1: "RTEHD", 24: "20260130" }),
        record({ 1: "PRMDT", 104: "00123" }),
        record({ 1: "MTRDT", 38: "S9" }),
        record({ 1: "ORDST", 6: "20260201" }),
        record({ 1: "RDGDT", 50: "07", 89: "0000012500" }),
      ].join("\r\n"),
      {},
    ],
    [
      "positions that staff give",
      "0012302012026  12500\n",
      {
        layout: {
          spans: [
            { name: "account", from: 1, to: 5 },
            { name: "date", from: 6, to: 13 },
            { name: "reading", from: 14, to: 20 },
          ],
        },
      },
    ],
  ])("%s", async (_, contents, options) =>
    expect(await readsFrom(contents, options)).toEqual([["2026-02-01", "12500"]]),
  );

  test("mismatch 16: BEACON's gallons are not multiplied a second time", async () =>
    expect(await readsFrom(BEACON, { date: "2026-02-01" }, "10")).toEqual([
      ["2026-02-01", "1250"],
    ]));

  test.each([
    [BEACON.replace("GAL", "CUBIC_FEET"), "is in CUBIC_FEET"],
    [BEACON.replace(",0,", ",H,"), "compound meter"],
    [BEACON.replace("S9", "OTHER77"), "OTHER77"],
  ])("a read that is not plain gallons is handed back", async (contents, problem) => {
    expect(await readsFrom(contents, { date: "2026-02-01" })).toEqual([
      expect.stringContaining(problem),
    ]);
  });
});
