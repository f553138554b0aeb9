import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { searchAccounts } from "@/lib/records/accounts/search";
import { act, addAccount, bill, pay, read, testOffice } from "@/testing/office";
import { SHEETS } from "./sheets";
import { recordSupply } from "./water-loss";

async function csv(office, name, filter = {}) {
  let text = "";
  for await (const piece of sheetAsCsv(office, SHEETS[name], filter)) text += piece;
  return parse(text).slice(1);
}

/** A home in the city billed $96.78 and a state agency billed $51.00, on February 3. */
function billedOffice() {
  const office = testOffice("wimberley", { today: "2026-04-20" });
  const home = addAccount(office, {
    customer: { name: "=1+1" },
    location: { attributes: { inside_city: "yes" } },
    openingCents: 1000,
  });
  const agency = addAccount(office, {
    class: "state_agency",
    customer: { name: "Muñoz Hall", phone: "(512) 555-0142" },
    meter: { serial: "ZX81" },
  });
  read(office, home, { "2026-02-01": 12_500 });
  read(office, agency, { "2026-02-01": 5000 });
  bill(office, "2026-02-03");
  return { office, home, agency };
}

test("the bills export has the fixed columns, and a name in the register stays text", async () => {
  const { office } = billedOffice();
  expect(await csv(office, "bills")).toEqual([
    ["10001", "2026-01-01", "2026-02-01", "12500", "96.78", "2026-02-03", "2026-02-19"],
    ["10002", "2026-01-01", "2026-02-01", "5000", "51.00", "2026-02-03", "2026-03-05"],
  ]);
  expect((await csv(office, "register"))[0][1]).toBe("'=1+1");
});

test("balances age from each charge, oldest paid first, and a credit stays a number", async () => {
  const { office, home, agency } = billedOffice();
  pay(office, home, "2026-02-10", "4");
  pay(office, agency, "2026-02-10", "60");
  expect(await csv(office, "aged")).toEqual([
    ["10001", "'=1+1", "0.00", "0.00", "96.78", "6.00", "102.78"],
    ["10002", "Muñoz Hall", "-9.00", "0.00", "0.00", "0.00", "-9.00"],
    ["Total", "", "-9.00", "0.00", "96.78", "6.00", "93.78"],
  ]);
  expect((await csv(office, "aged", { to: "2026-02-05" })).at(-1)).toEqual([
    "Total",
    "",
    "147.78",
    "10.00",
    "0.00",
    "0.00",
    "157.78",
  ]);
});

test("revenue and gallons by tier and class", async () => {
  expect(await csv(billedOffice().office, "revenue")).toEqual([
    ["Home", "Minimum charge", "", "36.00"],
    ["Home", "Water, tier 1", "5000", "15.00"],
    ["Home", "Water, tier 2", "5000", "25.00"],
    ["Home", "Water, tier 3", "2500", "17.50"],
    ["Home", "City fee (3%)", "", "2.81"],
    ["Home", "State fee (0.5%)", "", "0.47"],
    ["State agency", "Minimum charge", "", "36.00"],
    ["State agency", "Water, tier 1", "5000", "15.00"],
    ["Total", "", "17500", "147.78"],
  ]);
});

test("the state and the city are owed on what was collected, not on what was billed", async () => {
  const { office, home, agency } = billedOffice();
  pay(office, home, "2026-02-10", "58.39"); // the $10 brought in, and half of the bill
  pay(office, agency, "2026-02-10", "51");
  expect((await csv(office, "assessment"))[0]).toEqual([
    "February 2026",
    "109.39",
    "10.00",
    "46.75",
    "0.24",
    "0.23",
  ]);
  expect((await csv(office, "franchise"))[0]).toEqual([
    "February 2026",
    "93.50",
    "2.81",
    "1.41",
    "0.00",
  ]);
  expect(await csv(office, "assessment", { from: "2026-03-01" })).toEqual([
    ["Total", "0.00", "0.00", "0.00", "0.00", "0.00"],
  ]);
});

test("water loss sets a month's supply against its use", async () => {
  const { office } = billedOffice();
  act(office, () => recordSupply(office, { month: "2026-01-01", pumped: "15000", bought: "5000" }));
  expect((await csv(office, "water-loss"))[0]).toEqual([
    "January 2026",
    "15000",
    "5000",
    "17500",
    "2500",
    "12.5",
  ]);
});

test("the journal has a balanced entry for the day's bills", async () => {
  const entry = (book, debit, credit, name = "") => [
    "20260203-BI",
    "02/03/2026",
    book,
    "Bills issued",
    debit,
    credit,
    name,
  ];
  expect(await csv(billedOffice().office, "journal", { from: "2026-02-01" })).toEqual([
    entry("Accounts Receivable", "147.78", "", "Utility customers"),
    entry("Regulatory Assessment Payable", "", "0.47"),
    entry("Franchise Fees Payable", "", "2.81"),
    entry("Revenue:Water", "", "144.50"),
  ]);
});

test.each([
  ["munoz", ["10002"]],
  ["HALL creek", ["10002"]],
  ["512.555.0142", ["10002"]],
  ["zx81", ["10002"]],
  ["10001", ["10001"]],
  ["%", []],
  ["' or 1=1 --", []],
])("searching for %j finds %j", (search, numbers) => {
  expect(
    searchAccounts(billedOffice().office, { search }).rows.map(({ number }) => number),
  ).toEqual(numbers);
});

test("a table sorts and pages", () => {
  const page = searchAccounts(billedOffice().office, {
    sort: "balance",
    page: { number: 2, size: 1 },
  });
  expect(page).toMatchObject({ total: 2, rows: [{ number: "10001" }] });
});
