import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { addMonths } from "@/lib/core/calendar";
import { toDollars } from "@/lib/core/numbers";
import { catchUpPenalties } from "@/lib/operations/collections/assess-penalties";
import { adjustBalance } from "@/lib/operations/corrections/credits";
import { changeService } from "@/lib/operations/corrections/service-changes";
import { editService } from "@/lib/operations/service/edit";
import { SHEETS } from "@/lib/output/reports/sheets";
import { linesOf } from "@/lib/records/bills/lines";
import { priceMonth } from "@/lib/rates/price";
import { subtotalsOf } from "@/lib/rates/subtotals";
import { checkTariff } from "@/lib/rates/tariff/check";
import { parseTariff } from "@/lib/rates/tariff/parse";
import { accountByNumber } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { balanceOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { currentMeters, swapMeter } from "@/lib/records/meters/swap";
import { mornings } from "@/testing/collections";
import { importFile } from "@/testing/importing";
import { fixed, perUnit, tariffWith } from "@/testing/tariffs/written";
import {
  act,
  addAccount,
  bill,
  fresh,
  inBook,
  liveBills,
  on,
  pay,
  read,
  scratchFile,
  testOffice,
} from "@/testing/office";

const fileOf = (name) => readFileSync(`testing/city/${name}.csv`, "utf8");

// The first writes its charges as formulas, and the bundled one as prices for each dwelling and cart.
test.each(["testing/city/tariff.yaml", "example-city"])(
  "by %s, the city's 120 bills and late fees are those of a separate calculation",
  async (tariff) => {
    const office = testOffice(tariff, { today: "2026-07-01" });
    for (const kind of ["accounts", "usage", "reads"])
      expect((await importFile(office, kind, fileOf(kind))).problems).toEqual([]);
    bill(office, "2026-07-01");
    mornings(office, "2026-07-15");
    expect(inBook(office, "penalty_revenue")).toBe("0.00");
    mornings(office, "2026-07-16");

    const expected = parse(fileOf("expected"), { columns: true });
    const actual = expected.map(({ account: number }) => {
      const account = accountByNumber(office, number);
      const [{ cents, dueDate }] = liveBills(office, account);
      const late_fee = toDollars(balanceOf(office, account.id) - cents);
      return { account: number, total: toDollars(cents), late_fee, dueDate };
    });
    expect(actual).toHaveLength(120);
    expect(actual).toEqual(expected.map((row) => ({ ...row, dueDate: "2026-07-15" })));
    expect(verifyBooks(office)).toEqual([]);
  },
);

const HEADINGS =
  "account,name,service_address,class,services,meter,meter_use,meter_size,last_read_date,last_reading";
const row = (meter, use, size = "5/8", who = "1,Ada,1 Elm,commercial,") =>
  `${who},${meter},${use},${size},2026-05-23,0`;
const city = (tariff = "example-city") => testOffice(tariff, { today: "2026-07-01" });
const bringIn = (office, ...rows) => importFile(office, "accounts", [HEADINGS, ...rows].join("\n"));
const readIn = (office, ...rows) =>
  importFile(office, "reads", ["account,meter,date,reading", ...rows].join("\n"));

describe("importing meters", () => {
  test("a compound meter's registers are summed, and the larger gives the size", async () => {
    const office = city();
    await bringIn(office, row("L", "main"), row("H", "main", "2"));
    await readIn(office, "1,L,2026-06-23,1000", "1,H,2026-06-23,4000");
    bill(office, "2026-07-01");
    // Water 150.00 + 12.45, sewer 18.00 + 17.75, garbage 21.00.
    expect(liveBills(office, accountByNumber(office, "1"))).toMatchObject([
      { usage: "5000", cents: 21_920 },
    ]);
  });

  test("the same file twice adds nothing, whatever the order of an account's rows", async () => {
    const office = city();
    const rows = [row("D", "deduct"), row("M", "main")];
    expect([
      (await bringIn(office, ...rows)).problems,
      (await bringIn(office, ...rows)).problems,
    ]).toEqual([[], []]);
    expect(
      currentMeters(office, accountByNumber(office, "1").locationId).map(({ serial }) => serial),
    ).toEqual(["M", "D"]);
  });

  test.each([
    [[row("D", "deduct")], "must be behind a main meter"],
    [[row("M", "main"), row("", "irrigation")], "needs its serial"],
    [[row("M", "main"), row("S", "garden")], "garden"],
    [
      [row("M", "main"), row("I", "irrigation", "5/8", "1,Bo,1 Elm,commercial,")],
      "differs from the first row",
    ],
  ])("%j is refused: %s", async (rows, cause) => {
    expect((await bringIn(city(), ...rows)).problems).toEqual([expect.stringContaining(cause)]);
  });

  test("a read must say which of several meters it is for", async () => {
    const office = city();
    await bringIn(office, row("M", "main"), row("I", "irrigation"));
    expect((await readIn(office, "1,,2026-06-23,1000", "1,X,2026-06-23,1000")).problems).toEqual([
      expect.stringContaining("Give the serial"),
      expect.stringContaining("not X"),
    ]);
  });

  test("BEACON's low and high registers go to the small and the large meter", async () => {
    const office = city();
    await bringIn(office, row("H7", "main", "2"), row("L7", "main"));
    const file =
      "Account_ID,Register_Number,Read_Time,Read\n1,L,2026-06-23 01:00,1000\n1,H,2026-06-23 01:00,4000";
    expect((await importFile(office, "reads", file)).problems).toEqual([]);
    bill(office, "2026-07-01");
    expect(liveBills(office, accountByNumber(office, "1"))[0].facts.byMeter).toMatchObject([
      { serial: "H7", usage: "4000" },
      { serial: "L7", usage: "1000" },
    ]);
  });
});

test("an irrigation meter that no charge prices holds the bill, and the check warns of it", async () => {
  const source = tariffWith({ base: fixed("20"), use: perUnit("4", { meters: ["main"] }) });
  const office = city(scratchFile(source, "town.yaml"));
  await bringIn(office, row("M", "main"), row("I", "irrigation"));
  await readIn(office, "1,M,2026-06-23,1000", "1,I,2026-06-23,1000");
  expect(bill(office, "2026-07-01")).toMatchObject([
    {
      proposed: [],
      exception: { message: expect.stringContaining("prices this account's irrigation meter") },
    },
  ]);
  expect(checkTariff(office.utility.tariff, office.version)).toMatchObject([
    { message: expect.stringContaining("irrigation meter") },
  ]);
});

test.each([
  [
    { tax: { kind: "percent", role: "tax", percent: "8.25", of: ["trash"] } },
    '"trash" is not a charge',
  ],
  [{ use: perUnit("4", { meters: ["main", "deduct"] }) }, "would price it twice"],
  [
    { use: perUnit("4", { service: "sewer", meters: ["irrigation"] }) },
    "sewer is priced on the main meters",
  ],
  [{ use: perUnit("4", { floor: 5000, cap: 2000 }) }, "above the most"],
  [
    { carts: { kind: "per_item", role: "minimum", count: "carts", price: "9" } },
    '"carts" is neither',
  ],
])("a tariff with %j is refused: %s", (charges, cause) => {
  expect(() => parseTariff(tariffWith(charges))).toThrow(cause);
});

test("tax and donations are reported as billed, collected, written off and unpaid", async () => {
  const office = city();
  const [payer, debtor] = ["payer", "debtor"].map(() =>
    addAccount(office, { openedOn: "2026-05-23", location: { attributes: { donates: "yes" } } }),
  );
  for (const account of [payer, debtor]) read(office, account, { "2026-06-23": 6000 });
  bill(office, "2026-07-01");
  // Each bill is water 45.10, sewer 33.25, garbage 19.40, tax 1.60 and a gift of 2.00.
  pay(on(office, "2026-07-10"), payer, "2026-07-10", "101.35");
  pay(on(office, "2026-07-10"), debtor, "2026-07-10", "50.00");
  const august = on(office, "2026-08-20");
  act(august, () => {
    catchUpPenalties(august, debtor.id);
    adjustBalance(august, debtor, "write_off", {
      cents: balanceOf(august, debtor.id),
      reason: "Gone",
      key: "k",
    });
  });

  const rowsOf = async (sheet, to = "2026-08-31") =>
    (await SHEETS[sheet].load(august, { to })).rows;
  expect(await rowsOf("sales-tax")).toMatchObject([
    { base: 3880, billed: 320, credited: 0, collected: 160, unpaid: 160 },
    { base: 0, billed: 0, credited: 160, collected: 0, unpaid: 0 },
  ]);
  expect(await rowsOf("donations")).toMatchObject([
    { billed: 400, collected: 200, unpaid: 200 },
    { credited: 200, collected: 0, unpaid: 0 },
  ]);
  expect(await rowsOf("by-service", "2026-07-10")).toEqual([
    { what: "Sewer", cents: 2835 },
    { what: "Garbage", cents: 1940 },
    { what: "Sales tax", cents: 160 },
    { what: "Donations", cents: 200 },
  ]);
  expect([inBook(office, "sales_tax_payable"), inBook(office, "donations_payable")]).toEqual([
    "1.60",
    "2.00",
  ]);
});

const plannedFor = async (office, rows, reads) => {
  await bringIn(office, ...rows);
  if (reads.length > 0) await readIn(office, ...reads);
  return bill(office, "2026-07-01")[0];
};

const warningsOf = (source) => {
  const tariff = parseTariff(source);
  return checkTariff(tariff, tariff.versions[0]).map(({ message }) => message);
};

test("water that no charge prices is listed, and the check names its class", async () => {
  const source = tariffWith(
    { base: fixed("20"), use: perUnit("4", { when: { class: ["residential"] } }) },
    { classes: ["residential", "commercial"] },
  );
  const { exception } = await plannedFor(
    city(scratchFile(source, "town.yaml")),
    [row("M", "main")],
    ["1,M,2026-06-23,9000"],
  );
  expect(exception).toMatchObject({
    kind: "unpriced",
    message: expect.stringContaining("9,000 gallons"),
  });
  expect(warningsOf(source)).toEqual([expect.stringContaining("the commercial class")]);
});

test.each([
  ["zero", [row("M", "main"), row("I", "irrigation")], ["1,M,2026-06-23,0", "1,I,2026-06-23,5000"]],
  ["unmetered", ["1,Ada,1 Elm,residential,,,,,2026-05-23,"], []],
])("a stuck main meter, or water with none, is listed: %s", async (kind, rows, reads) => {
  expect((await plannedFor(city(), rows, reads)).exception.kind).toBe(kind);
});

test.each([
  [
    { use: perUnit("4"), yard: perUnit("5", { meters: ["irrigation"] }) },
    {},
    "prices irrigation water too",
  ],
  [
    { base: fixed("9"), tax: { kind: "percent", role: "tax", percent: "825", of: ["base"] } },
    {},
    "825% is unusually high",
  ],
  [
    { base: fixed("9") },
    { shutoff_for: { section: "1", services: ["stormwater"] } },
    "stormwater, which has no charge",
  ],
])("the check warns of %j", (charges, policies, warning) => {
  expect(warningsOf(tariffWith(charges, { version: { policies } }))).toEqual([
    expect.stringContaining(warning),
  ]);
});

test("an irrigation meter that is swapped for a larger pays each size by its days", async () => {
  const office = city();
  await bringIn(office, row("M", "main"), row("I", "irrigation", "1"));
  const account = accountByNumber(office, "1");
  swapMeter(
    office,
    account.locationId,
    "2026-06-08",
    "0",
    { serial: "J", size: "2", reading: "0" },
    1,
  );
  await readIn(office, "1,M,2026-06-22,1000", "1,J,2026-06-22,0");
  bill(office, "2026-07-01");
  const lines = linesOf(office, liveBills(office, account)[0].id).filter(
    ({ charge }) => charge === "irrigation_meter",
  );
  // $20.00 for 16 of 30 days, and $45.00 for 14.
  expect(lines.map(({ cents }) => cents)).toEqual([1067, 2100]);
});

test("a discount on one service is under that service, though it names none", () => {
  const source = tariffWith({
    base: fixed("30"),
    cart: fixed("20", { service: "garbage" }),
    off: { kind: "percent", role: "discount", percent: "10", of: ["cart"] },
  });
  const { lines } = priceMonth(parseTariff(source).versions[0], { usage: "0", attributes: {} });
  expect(subtotalsOf(lines)).toMatchObject([{ cents: 3000 }, { heading: "garbage", cents: 1800 }]);
});

test("a gift that is left out each month is never collected from a later payment", async () => {
  const office = testOffice("example-city");
  const account = addAccount(office, {
    openedOn: "2026-05-23",
    location: { attributes: { donates: "yes" } },
  });
  for (const [at, billedOn] of ["2026-07-01", "2026-08-03", "2026-09-01"].entries()) {
    read(office, account, { [addMonths("2026-06-23", at)]: 6000 * (at + 1) });
    bill(on(office, billedOn), billedOn);
    pay(on(office, billedOn), account, billedOn, "99.35");
  }
  expect((await SHEETS["by-service"].load(office, {})).rows).toEqual([
    { what: "Donations", cents: 600 },
  ]);
});

test("editing the service leaves a change that was billed as it was", () => {
  const office = city();
  const account = addAccount(office, { openedOn: "2026-05-23" });
  act(office, () =>
    changeService(office, account, {
      on: "2026-06-01",
      attributes: { carts: "2" },
      reason: "Asked",
    }),
  );
  read(office, account, { "2026-06-23": 6000 });
  bill(office, "2026-07-01");
  editService(office, fresh(office, account), {
    address: "1 Elm",
    class: "residential",
    attributes: { carts: "3" },
  });
  const cartsOn = (day) => termsOn(fresh(office, account), day).attributes.carts;
  expect([cartsOn("2026-06-22"), cartsOn("2026-06-23")]).toEqual(["2", "3"]);
});
