import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { secretToken } from "@/lib/core/codes";
import { uploadPath } from "@/lib/platform/host/uploads";
import { balanceOf } from "@/lib/records/ledger/balances";
import { readsAt } from "@/lib/records/meters/reads";
import { swapMeter } from "@/lib/records/meters/swap";
import { closeAccount } from "@/lib/operations/service/moves";
import { workQueue } from "@/lib/system/schedule/work";
import { importFile } from "@/testing/importing";
import { act, addAccount, bill, billed, read, scratchFolder, testOffice } from "@/testing/office";
import { listDifferences } from "./parallel";
import { addUpload, commitUpload, rejectionsPath, remap, uploadById } from "./uploads";

const rowsIn = (office) =>
  ["accounts", "reads", "past_use", "entries", "parallel_bills"].map((table) =>
    office.db.$client.prepare(`select count(*) from ${table}`).pluck().get(),
  );

test.each([
  [
    "accounts",
    "account,name,service_address,meter_size,last_read_date,last_reading,balance\n7,Bo,2 Elm,1,2026-01-01,0,5",
  ],
  ["reads", "account,date,reading\n10001,2026-02-01,500"],
  ["usage", "account,period_end,usage\n10001,2025-12-01,500"],
  ["payments", "account,date,amount,method,reference\n10001,2026-02-01,20,check,1042"],
  ["parallel", "account,usage,billed\n10001,500,40"],
])("%s: a dry run writes nothing, and a second import changes nothing", async (kind, contents) => {
  const office = testOffice();
  addAccount(office);
  const before = rowsIn(office);
  expect(await importFile(office, kind, contents, { dryRun: true })).toMatchObject({
    added: 1,
    rejected: 0,
  });
  expect(rowsIn(office)).toEqual(before);

  await importFile(office, kind, contents);
  expect(rowsIn(office)).not.toEqual(before);
  bill(office, "2026-02-03");
  const after = rowsIn(office);
  expect(await importFile(office, kind, contents)).toMatchObject({
    added: 0,
    unchanged: 1,
    rejected: 0,
  });
  expect(rowsIn(office)).toEqual(after);
});

test.each([
  ["404,2026-03-01,9", "There is no account 404."],
  ["10001,2026-02-01,501", "already has the reading 500"],
  ["10001,2026-01-20,400", "already billed through February 1, 2026"],
  ["10001,2025-12-20,400", "before account 10001 starts"],
  ["10001,2062-03-01,600", "is in the future"],
  ["10001,2026-03-01,-6", "cannot be negative"],
  ["10001,2026-03-01,", "is needed"],
  ["10001,2026-03-01,12345", "more digits than this meter's 4 dials"],
])("the read %s is handed back", async (row, problem) => {
  const office = testOffice();
  read(office, addAccount(office, { meter: { dials: 4 } }), { "2026-02-01": 500 });
  bill(office, "2026-02-03");
  expect((await importFile(office, "reads", `account,date,reading\n${row}`)).problems).toEqual([
    expect.stringContaining(problem),
  ]);
});

test("a number whose zeros Excel dropped finds its account, if only one fits", async () => {
  const office = testOffice();
  for (const number of ["007", "08", "008"]) addAccount(office, { number });
  const { added, problems } = await importFile(
    office,
    "reads",
    "account,date,reading\n7,2026-02-01,5\n8,2026-02-01,5",
  );
  expect([added, problems]).toEqual([1, [expect.stringContaining("It could be 008 or 08")]]);
});

test("like payments with no reference are separate; one reference is one payment", async () => {
  const office = testOffice();
  const account = addAccount(office);
  const file = (...rows) =>
    ["account,date,amount,method,reference", ...rows.map((row) => `10001,2/1/2026,${row}`)].join(
      "\n",
    );
  const contents = file(
    "$20,Cash,",
    "20.00,cash,",
    "30,Check,1042",
    "30,check,1042",
    "35,check,1042",
  );
  expect(await importFile(office, "payments", contents)).toMatchObject({
    added: 3,
    unchanged: 1,
    rejected: 1,
    cents: 7000,
  });
  await importFile(office, "payments", contents);
  expect(balanceOf(office, account.id)).toBe(-7000);
});

test("imported use gives the first bill its winter average", async () => {
  const office = testOffice("stone-hedge");
  const account = addAccount(office, { openedOn: "2026-03-01" });
  await importFile(
    office,
    "usage",
    "account,period_end,usage\n10001,1/1/2026,4000\n10001,2/1/2026,4500\n10001,3/1/2026,4250",
  );
  read(office, account, { "2026-04-01": 12_500 });
  bill(office, "2026-04-03");
  expect(billed(office, account)).toEqual([[12_500, "73.70"]]);
});

test("a parallel run lists each bill that differs from the tariff, and by how much", async () => {
  const office = testOffice();
  addAccount(office, { location: { attributes: { inside_city: "yes" } } });
  await importFile(
    office,
    "parallel",
    "account,usage,billed,meter_size\n10001,12500,93.97,\nA,12500,93.97,5/8\nB,5000,52.00,5/8",
  );
  expect(listDifferences(office, {}).rows).toMatchObject([
    { number: "10001", tariffCents: 9678, difference: -281 },
    { number: "B", tariffCents: 5126, difference: 74 },
  ]);
});

describe("an upload", () => {
  async function uploaded(office, contents) {
    const storedAs = secretToken();
    writeFileSync(uploadPath(storedAs), contents);
    const id = addUpload(office, { kind: "reads", fileName: "reads.csv", storedAs });
    await workQueue(office);
    return uploadById(office, id);
  }

  test("is mapped once and remembered, and its bad rows come back as a file that imports", async () => {
    vi.stubEnv("GALLONAGE_DATA", scratchFolder());
    const office = testOffice();
    const account = addAccount(office);
    const first = await uploaded(office, "Who,When,Dial\n10001,2/1/2026,500\n10001,3/1/2026,=oops");
    expect(first.outcome).toBeNull();

    remap(office, first.id, { mapping: { columns: { account: 0, date: 1, reading: 2 } } });
    await workQueue(office);
    commitUpload(office, first.id);
    await workQueue(office);
    const toFix = readFileSync(rejectionsPath(first), "utf8");
    expect(toFix).toMatch(
      /^\ufeffWho,When,Dial,problem\n10001,3\/1\/2026,'=oops,"Row 3, column ""Dial""/,
    );

    const second = await uploaded(office, toFix.replace("'=oops", "900"));
    commitUpload(office, second.id);
    await workQueue(office);
    expect(readsAt(office, account.locationId).map(({ reading }) => reading)).toEqual([
      "900",
      "500",
    ]);
  });
});

test("reads that are checked a batch at a time come to what they do one by one", async () => {
  const row = fc.tuple(
    fc.constantFrom("plain", "billed", "swapped", "closed", "0plain", "nobody"),
    fc.constantFrom(...["01-01", "01-20", "02-01", "02-10", "03-01"].map((day) => `2026-${day}`)),
    fc.constantFrom("0", "500", "12500", "99999999", "-1"),
    fc.constantFrom("", "", "new", "other"),
  );
  async function outcomeOf(rows, unit) {
    const office = testOffice();
    const [, billed, swapped, closed] = ["plain", "billed", "swapped", "closed"].map((number) =>
      addAccount(office, { number, meter: { serial: number, dials: 6 } }),
    );
    read(office, billed, { "2026-02-01": 12_500 });
    bill(office, "2026-02-03");
    act(office, () => {
      const meter = { serial: "new", size: "5/8", reading: "0" };
      swapMeter(office, swapped.locationId, "2026-02-10", "400", meter);
      closeAccount(office, closed.id, "2026-02-01", "500");
    });
    const lines = [["account", "date", "reading", "meter"], ...rows].map((cells, at) =>
      [...cells, ...(unit ? [at ? "gal" : "unit"] : [])].join(),
    );
    const { added, unchanged, firstRejections } = await importFile(
      office,
      "reads",
      lines.join("\n"),
    );
    const stored = office.db.$client.prepare("select * from reads order by 1, 2").all();
    return [added, unchanged, firstRejections.map(({ row }) => row.number), stored];
  }
  // A column of units sends every row the long way.
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 8, maxLength: 20 }), async (rows) => {
      expect(await outcomeOf(rows, false)).toEqual(await outcomeOf(rows, true));
    }),
    { numRuns: 12 },
  );
});

test("an account from before the tariff asked a question still agrees with a row that does not answer it", async () => {
  const office = testOffice("wimberley");
  const file =
    "account,name,service_address,meter_size,last_read_date,last_reading\n7,Bo,2 Elm,1,2026-01-01,0";
  await importFile(office, "accounts", file);
  const forget = office.db.$client.prepare(
    "update locations set attributes = '{}' where attributes like '%inside_city%'",
  );
  expect(forget.run().changes).toBe(1);
  expect(await importFile(office, "accounts", file)).toMatchObject({ unchanged: 1, rejected: 0 });
});
