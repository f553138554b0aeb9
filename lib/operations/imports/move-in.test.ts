import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { secretToken } from "@/lib/core/codes";
import { toCents, toDollars } from "@/lib/core/numbers";
import { issueBills } from "@/lib/operations/billing/bill-run";
import { startRun } from "@/lib/operations/billing/runs";
import { notesOf } from "@/lib/records/accounts/notes";
import { SHEETS } from "@/lib/output/reports/sheets";
import { uploadPath } from "@/lib/platform/host/uploads";
import { parseMoney } from "@/lib/platform/tables/money";
import { accountByNumber } from "@/lib/records/accounts/find";
import { searchAccounts } from "@/lib/records/accounts/search";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { currentMeters } from "@/lib/records/meters/swap";
import { standingOf } from "@/lib/records/standing/standing";
import { workQueue } from "@/lib/system/schedule/work";
import { checklistOf } from "@/lib/system/setup/checklist";
import { BANK, mornings } from "@/testing/collections";
import { workplace } from "@/testing/commands";
import { importFile } from "@/testing/importing";
import {
  addAccount,
  balance,
  bill,
  inBook,
  liveBills,
  on,
  pay,
  read,
  scratchFolder,
  testOffice,
} from "@/testing/office";
import { chooseColumns } from "./choices";
import { fixAll, fixEach } from "./fixes";
import { readMappingFile } from "./mapping-file";
import { checkMayClear, clearImported } from "./practice";
import { addUpload, awaitsColumns, commitUpload, mappingFileOf, uploadById } from "./uploads";

const EXPORT = readFileSync("testing/city/old-export.csv");
const MAPPING = "docs/examples/old-export-mapping.json";
const saved = readMappingFile("accounts", readFileSync(MAPPING));

async function movedIn(settings = {}) {
  const office = testOffice("testing/city/tariff.yaml", { today: "2026-07-01", settings });
  const outcome = await importFile(office, "accounts", EXPORT, { saved });
  for (const kind of ["usage", "reads"])
    expect(
      (await importFile(office, kind, readFileSync(`testing/city/${kind}.csv`))).problems,
    ).toEqual([]);
  return { office, outcome };
}

const count = (office, rows) =>
  office.db.$client.prepare(`select count(*) from ${rows}`).pluck().get();

describe("the city's old export", () => {
  test("ties to its own totals, is aged as it was printed, and gives the expected bills", async () => {
    const { office, outcome } = await movedIn();
    expect(outcome).toMatchObject({ problems: [], cents: 523_230 });
    expect(outcome.totals.slice(0, 2)).toMatchObject([
      { taken: 126, stated: 126 },
      { taken: 523_230, stated: 523_230 },
    ]);

    const rows = parse(EXPORT.toString("latin1"), {
      columns: true,
      from_line: 4,
      relax_column_count: true,
      skip_empty_lines: true,
    });
    const sumOf = (heading) =>
      rows.reduce((sum, row) => sum + (parseMoney(row[heading] ?? "") ?? 0), 0);
    expect((await SHEETS.aged.load(office, { to: "2026-06-24" })).sums).toMatchObject({
      upTo30: String(sumOf("Current")),
      upTo60: String(sumOf("Over 30")),
      upTo90: String(sumOf("Over 60")),
      older: String(sumOf("Over 90")),
    });
    expect(toCents(inBook(office, "deposits_held"))).toBe(sumOf("Deposit"));
    expect(count(office, "mandates where channel = 'paper'")).toBe(
      rows.filter((row) => row.Status === "A" && row["Draft ABA"]).length,
    );
    expect(count(office, "outbox")).toBe(0);
    expect(accountByNumber(office, "02-1050-01")).toMatchObject({
      name: "MUÑOZ, JUNE",
      address: "108 ELM ST",
      mailingAddress: "PO Box 345, EXAMPLE, TX 79999",
      route: "2",
      sequence: 540,
    });
    expect(notesOf(office, accountByNumber(office, "02-1050-01"))).toMatchObject([
      { text: "DOG IN YARD", isPinned: true },
    ]);

    bill(office, "2026-07-01");
    const expected = parse(readFileSync("testing/city/expected.csv"), { columns: true });
    const totalOf = (number) =>
      toDollars(liveBills(office, accountByNumber(office, number))[0].cents);
    expect(expected.map(({ account }) => [account, totalOf(account)])).toEqual(
      expected.map(({ account, total }) => [account, total]),
    );
    expect([count(office, "bills"), count(office, "accounts where closed_on is not null")]).toEqual(
      [120, 6],
    );
    expect(await importFile(office, "accounts", EXPORT, { saved })).toMatchObject({
      added: 0,
      problems: [],
    });
    expect(verifyBooks(office)).toEqual([]);
  });

  test("comes in by the command line with its mapping, and names what is missing without", () => {
    const { run } = workplace({
      "old.csv": EXPORT,
      "m.json": readFileSync(MAPPING),
      "other.csv": "Acct No,Name\n1,Bo\n",
    });
    run("utility add city --tariff example-city");
    expect(run("import accounts old.csv --utility city --dry-run").stderr).toContain(
      'Nothing says what the code "W1" means',
    );
    expect(run("import accounts old.csv --utility city --mapping m.json")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("($5,232.30)"),
    });
    expect(run("import accounts other.csv --utility city --mapping m.json").stderr).toContain(
      'needs one column headed "Svc No"',
    );
  });
});

const HEADINGS =
  "account,name,service_address,meter,meter_size,last_read_date,last_reading,status,current,over_90,routing,bank_account";
const bringIn = (office, ...rows) => importFile(office, "accounts", [HEADINGS, ...rows].join("\n"));

test("old debt draws no late fee, and no notice until a bill has shown it", async () => {
  const office = testOffice("stone-hedge", { today: "2026-02-02" });
  await bringIn(office, "1,Ada,1 Elm,M1,5/8,2026-02-01,0,A,100,400,,");
  const account = accountByNumber(office, "1");
  mornings(office, "2026-03-04");
  expect(standingOf(on(office, "2026-03-04"), account)).toMatchObject({
    overdueCents: 0,
    notice: undefined,
  });

  read(office, account, { "2026-03-01": 0 });
  bill(on(office, "2026-03-05"), "2026-03-05");
  mornings(office, "2026-03-24");
  expect(toCents(inBook(office, "penalty_revenue"))).toBe(
    Math.round(liveBills(office, account)[0].cents / 10),
  );
  expect(standingOf(on(office, "2026-03-24"), account).notice).toBeDefined();
});

test("an imported draft takes the first bill and the balance that it shows", async () => {
  const office = testOffice("wimberley", { today: "2026-02-02", settings: { bank: BANK } });
  await bringIn(office, "1,Ada,1 Elm,M1,5/8,2026-02-01,0,A,20,,123123123,000343187");
  const account = accountByNumber(office, "1");
  read(office, account, { "2026-03-01": 12_500 });
  bill(on(office, "2026-03-05"), "2026-03-05");
  mornings(office, "2026-03-05", "2026-03-23", "2026-03-24");
  expect([balance(office, account), inBook(office, "cash")]).toEqual(["0.00", "-113.97"]);
});

test.each([[0], [1]])(
  "a closed account leaves its meter to the next customer, in either order, and can pay: %d",
  async (first) => {
    const office = testOffice();
    const rows = [
      "1,Old,1 Elm,M1,5/8,2025-03-01,50,F,,80,,",
      "2,New,1 Elm,M1,5/8,2026-11-01,900,A,,,,",
      "3,Gone,2 Elm,,,,,Inactive,,5,,",
    ];
    expect(await bringIn(office, ...(first ? rows.toReversed() : rows))).toMatchObject({
      added: 3,
      problems: [],
    });
    const [old, current] = ["1", "2"].map((number) => accountByNumber(office, number));
    expect(currentMeters(office, current.locationId)).toMatchObject([{ serial: "M1" }]);
    pay(office, old, office.today, "80");
    expect([
      balance(office, old),
      bill(office, office.today).flatMap(({ proposed }) => proposed),
    ]).toEqual(["0.00", []]);
  },
);

test("a closed account with a meter_use is already there the second time", async () => {
  const office = testOffice();
  const file =
    "account,name,service_address,meter,meter_use,meter_size,last_read_date,last_reading,status\n1,Old,1 Oak,M5,main,5/8,6/5/2026,10,F\n2,New,1 Oak,M5,main,5/8,10/5/2026,20,A";
  await importFile(office, "accounts", file);
  expect(await importFile(office, "accounts", file)).toMatchObject({ unchanged: 2, problems: [] });
});

test("a further meter's row waits for its account's first", async () => {
  const rows = [
    "1,Ada,1 Elm,M1,5/8,2026-02-01,oops,A,20,,,",
    "1,Ada,1 Elm,M2,5/8,2026-02-01,0,A,,,,",
  ];
  expect(await bringIn(testOffice(), ...rows)).toMatchObject({
    added: 0,
    problems: [expect.stringContaining("oops"), expect.stringContaining("first row, row 2")],
  });
});

describe("practice", () => {
  const clear = (office) => Array.from(clearImported(office));

  test("clears what was imported and billed, and nothing else, so that a newer export comes in", async () => {
    const { office } = await movedIn();
    const other = testOffice("wimberley", { db: office.db });
    await bringIn(other, "1,Ada,1 Elm,M1,5/8,2026-02-01,0,A,20,,,");
    const byHand = addAccount(office, { number: "H", isNewService: true });
    Array.from(issueBills(office, startRun(office, { kind: "cycle", issueDate: "2026-07-01" })));
    pay(office, accountByNumber(office, "01-1010-02"), "2026-07-01", "10");
    expect(checkMayClear(office)).toMatchObject({ accounts: 126, bills: 120, payments: 1 });

    clear(office);
    const left = [
      "accounts",
      "customers",
      "meters",
      "entries",
      "bills",
      "bill_runs",
      "mandates",
      "past_use",
    ];
    expect(left.map((table) => count(office, table))).toEqual([2, 2, 2, 1, 0, 0, 0, 0]);
    expect([office.db.$client.pragma("foreign_key_check"), verifyBooks(office)]).toEqual([[], []]);
    expect(searchAccounts(office, { search: "Depot" }).total).toBe(0);
    expect(accountByNumber(office, "H").id).toBe(byHand.id);
    expect(() => office.db.$client.exec("delete from entries")).toThrow();
    expect(await importFile(office, "accounts", EXPORT, { saved })).toMatchObject({
      problems: [],
      cents: 523_230,
    });
  });

  test("is over once bills are mailed", async () => {
    const { office } = await movedIn();
    bill(office, "2026-07-01");
    expect(() => clear(office)).toThrow("Bills have been mailed");
    expect(count(office, "accounts")).toBe(126);
    expect(() => office.db.$client.exec("delete from entries")).toThrow();
  });

  test.each([
    ["stone-hedge", ["Details and logo", "Tariff", "Accounts", "Past use", "Parallel run", "Mail"]],
    ["wimberley", ["Details and logo", "Tariff", "Accounts", "Parallel run", "Mail", "Payments"]],
  ])("set-up asks %s for %j", (tariff, steps) => {
    expect(checklistOf(testOffice(tariff)).map(({ name }) => name)).toEqual(steps);
  });
});

describe("on a file's page", () => {
  beforeEach(() => void vi.stubEnv("GALLONAGE_DATA", scratchFolder()));

  async function uploaded(office, contents) {
    const storedAs = secretToken();
    writeFileSync(uploadPath(storedAs), contents);
    const id = addUpload(office, { kind: "accounts", fileName: "old.csv", storedAs });
    const after = async (work) => (work(id), await workQueue(office), uploadById(office, id));
    return { after, upload: await after(() => {}) };
  }

  const fileWith = (...rows) =>
    ["Who,Forename,Surname,Where,Kind,Dial,Mail,ABA,Draft Acct", ...rows].join("\n");
  const FILE = fileWith(
    "1/North,Ann,Lee,1 Oak,R,10,nope,123123123,987654321",
    "2/North,Bo,Ray,2 Oak,R,20,never,,",
    "3/South,Cy,Fox,3 Oak,R,2O,,,",
    "4/South,Di,Poe,4 Oak,Q,40,,,",
  );

  test("columns are split, joined and filled in, problems are fixed by cause, and the next file needs none of it", async () => {
    const office = testOffice();
    const { upload, after } = await uploaded(office, FILE);
    expect([awaitsColumns(upload), upload.glimpse.samples[8]]).toEqual([true, ["••••21"]]);

    const fields = [
      "",
      "name",
      "name",
      "service_address",
      "class",
      "last_reading",
      "email",
      "routing",
      "bank_account",
    ];
    const constants = { meter_size: "5/8", last_read_date: "11/1/2026" };
    await after((id) =>
      chooseColumns(office, id, { fields, constants, split: { column: 0, at: "/" } }),
    );
    let { outcome } = await after((id) =>
      chooseColumns(office, id, { fields: [...fields, "account", "route"], constants }),
    );
    expect(outcome.problems.map(({ rows }) => rows)).toEqual([["2", "3"], ["4"], ["5"]]);

    await after((id) => fixAll(office, id, "2", { value: "residential" }));
    await after((id) => fixEach(office, id, "4", () => ({ value: "20" })));
    await after((id) => fixAll(office, id, "5", "left_out"));
    ({ outcome } = await after((id) => fixAll(office, id, "2", { value: "" })));
    expect(outcome).toMatchObject({ rows: 4, added: 3, rejected: 0, leftOut: 1 });

    const done = await after((id) => commitUpload(office, id));
    expect(accountByNumber(office, "3")).toMatchObject({
      name: "Cy Fox",
      route: "South",
      class: "residential",
    });
    expect([
      JSON.stringify(done).includes("987654321"),
      existsSync(uploadPath(done.storedAs)),
    ]).toEqual([false, false]);

    const file = readMappingFile("accounts", Buffer.from(mappingFileOf(office, done)));
    expect(file).toMatchObject({
      columns: { name: ["Forename", "Surname"], route: ["Who, part 2"] },
      constants: { meter_size: "5/8" },
    });
    const next = (await uploaded(office, fileWith("5/North,Ed,Orr,5 Oak,R,50,,,"))).upload;
    // A date that was typed for one file is not carried to the next.
    expect(next.glimpse.questions).toEqual(["No column is chosen for Last read date."]);
    expect(next.mapping.replacements).toEqual({ class: { R: "residential" } });
  });
});
