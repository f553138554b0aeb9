import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { estimateUse } from "@/lib/operations/billing/usage-decisions";
import { adjustBalance, reverseEntry } from "@/lib/operations/corrections/credits";
import { correctRead } from "@/lib/operations/corrections/meter-errors";
import { returnPayment } from "@/lib/operations/payments/record";
import { closeAccount } from "@/lib/operations/service/moves";
import { sheetAsCsv } from "@/lib/platform/sheets/sheet";
import { entriesOf } from "@/lib/records/ledger/balances";
import { closeMonth } from "@/lib/records/ledger/months";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { billedInMarch, mornings, penalties } from "@/testing/collections";
import {
  act,
  addAccount,
  balance,
  bill,
  inBook,
  on,
  pay,
  read,
  testOffice,
} from "@/testing/office";
import { SHEETS } from "./sheets";

async function csv(office, name, filter = {}) {
  let text = "";
  for await (const piece of sheetAsCsv(office, SHEETS[name], filter)) text += piece;
  return parse(text).slice(1);
}
const totals = async (...sheet) => (await csv(...sheet)).at(-1).slice(1);

const JANUARY = { from: "2026-01-01", to: "2026-01-31" };
const FEBRUARY = { from: "2026-02-01", to: "2026-02-28" };
const MARCH = { from: "2026-03-01", to: "2026-03-31" };
const APRIL = { from: "2026-04-01", to: "2026-04-30" };
const IN_CITY = { location: { attributes: { inside_city: "yes" } } };
const reason = "Test";

const adjust = (office, account, kind, cents) =>
  act(office, () => adjustBalance(office, account, kind, { cents, reason, key: kind }));
const correct = (office, account, date, reading) =>
  act(office, () => correctRead(office, account, date, reading, { reason }));
const bounce = (office, account, id) =>
  act(office, () => returnPayment(office, account, id, "Insufficient funds"));

describe("case 18: a collected dollar is in one year's assessment", () => {
  /** What was collected on assessable charges, and the assessment collected with it. */
  const filed = async (office, year) =>
    (await totals(office, "assessment", { from: `${year}-01-01`, to: `${year}-12-31` })).slice(
      2,
      4,
    );

  /** At Monarch 6,000 gallons are $103.93, and the assessment is $1.04. */
  function billedInDecember() {
    const office = testOffice("monarch", { today: "2025-12-10" });
    const account = addAccount(office, { openedOn: "2025-11-01" });
    read(office, account, { "2025-12-01": 6000 });
    bill(office, "2025-12-10");
    return { office, account };
  }

  test("money paid ahead counts as later bills use it", async () => {
    const { office, account } = billedInDecember();
    pay(office, account, "2025-12-10", "1200");
    for (let month = 1; month <= 10; month++) {
      const day = on(office, `2026-${String(month).padStart(2, "0")}-01`);
      read(day, account, { [day.today]: 6000 * (month + 1) });
      bill(day, day.today);
    }
    const later = on(office, "2027-01-05");
    expect(await filed(later, 2025)).toEqual(["103.93", "1.04"]);
    expect(await filed(later, 2026)).toEqual(["1039.30", "10.40"]);
    expect(inBook(office, "assessment_payable")).toBe("11.44");
  });

  test("a deposit that settles a final bill is a collection", async () => {
    const office = testOffice("monarch", { today: "2026-02-05" });
    const held = [{ kind: "deposit", cents: 40_000, paidOn: "2026-01-01" }];
    const account = addAccount(office, { class: "commercial", held });
    // $48.69, $259.07 in four tiers and $18.12 passed through.
    act(office, () => closeAccount(office, account.id, "2026-02-01", "26263"));
    bill(office, "2026-02-05");
    expect(await totals(office, "assessment")).toEqual(["0.00", "0.00", "325.88", "3.26", "3.26"]);
  });

  test("a December check that is returned and made good in January stays in December", async () => {
    const { office, account } = billedInDecember();
    const check = pay(office, account, "2025-12-10", "104.97");
    const january = on(office, "2026-01-20");
    bounce(on(office, "2026-01-06"), account, check);
    expect(await filed(january, 2026)).toEqual(["-103.93", "-1.04"]);
    pay(january, account, "2026-01-20", "129.97");
    expect(await filed(january, 2025)).toEqual(["103.93", "1.04"]);
    expect(await filed(january, 2026)).toEqual(["0.00", "0.00"]);
  });
});

describe("case 19: a cancellation belongs to the month that it happened in", () => {
  test("replacing an estimate leaves its month's revenue and franchise fee", async () => {
    const office = testOffice("wimberley", { today: "2026-02-05" });
    const account = addAccount(office, IN_CITY);
    act(office, () => estimateUse(office, account, { date: "2026-02-01", usage: "12500", reason }));
    bill(office, "2026-02-05");
    const march = on(office, "2026-03-05");
    read(march, account, { "2026-03-01": 26_000 });
    bill(march, "2026-03-05");

    // The estimate is $93.50 + $2.81 + $0.47. Each true month is $97.00 + $2.91 + $0.49.
    expect(await totals(march, "revenue", FEBRUARY)).toEqual(["", "12500", "96.78"]);
    expect(await totals(march, "revenue", MARCH)).toEqual(["", "13500", "104.02"]);
    expect((await csv(march, "franchise")).map((row) => row[2])).toEqual(["2.81", "3.01", "5.82"]);
    expect([inBook(march, "franchise_payable"), balance(march, account)]).toEqual([
      "5.82",
      "200.80",
    ]);
  });

  test("correcting a run that is dated ahead books nothing before it", async () => {
    const office = testOffice("wimberley", { today: "2026-01-28" });
    const account = addAccount(office, { openedOn: "2025-12-27" });
    read(office, account, { "2026-01-27": 12_500 });
    bill(office, "2026-02-05");
    correct(on(office, "2026-01-29"), account, "2026-01-27", "5000");
    const later = on(office, "2026-03-01");
    expect(await csv(later, "journal", JANUARY)).toEqual([]);
    expect(await totals(later, "aged", JANUARY)).toEqual(["", ...Array(5).fill("0.00")]);
    expect((await totals(later, "revenue", FEBRUARY)).at(-1)).toBe("51.26");
  });
});

test("case 05: a corrected bill is as old as its original", async () => {
  const { office, account } = billedInMarch();
  const may = on(office, "2026-05-20");
  correct(may, account, "2026-03-01", "13500");
  // 1,000 gallons more are $7.00, and the state's fee goes from $0.47 to $0.50.
  expect(await totals(may, "aged")).toEqual(["", "7.03", "0.00", "93.97", "0.00", "101.00"]);
});

test("case 25e: a write-off takes off the state's and the city's shares, until it is recovered", () => {
  // 28,000 gallons are $218.00, with $1.09 for the state and $6.54 for the city.
  const { office, account } = billedInMarch("wimberley", { gallons: 28_000, ...IN_CITY });
  const payables = () => ["assessment_payable", "franchise_payable"].map((b) => inBook(office, b));
  adjust(office, account, "write_off", 22_563);
  expect(payables()).toEqual(["0.00", "0.00"]);
  pay(office, account, "2026-03-05", "225.63");
  expect(payables()).toEqual(["1.09", "6.54"]);
});

test("case 32: revenue counts a gallon once, and tells its rows apart", async () => {
  const { office } = billedInMarch("scenarios/cases/tariffs/capped-sewer.yaml", { gallons: 6000 });
  const rows = await csv(office, "revenue");
  expect(rows.pop()).toEqual(["Total", "", "6000", "112.55"]);
  expect([rows.length, new Set(rows.map((row) => row[1])).size]).toEqual([4, 4]);
});

describe("a closed month", () => {
  const REPORTS = [
    "journal",
    "revenue",
    "aged",
    "franchise",
    "assessment",
    "roll-forward",
    "adjustments",
  ];
  const marchReports = (office) => Promise.all(REPORTS.map((name) => csv(office, name, MARCH)));

  /** $96.78 billed in March, and $50 paid. The daily run has not yet charged the late fee. */
  function closedMarch() {
    const { office, account } = billedInMarch("wimberley", IN_CITY);
    const check = pay(on(office, "2026-03-10"), account, "2026-03-10", "50");
    const april = on(office, "2026-04-02");
    closeMonth(april, "2026-03");
    return { office: april, account, check };
  }

  test.each([
    ["a payment dated in it", ({ office, account }) => pay(office, account, "2026-03-20", "20")],
    ["a returned check", ({ office, account, check }) => bounce(office, account, check)],
    ["a lower read", ({ office, account }) => correct(office, account, "2026-03-01", "100")],
    ["a higher read", ({ office, account }) => correct(office, account, "2026-03-01", "20000")],
    ["a write-off", ({ office, account }) => adjust(office, account, "write_off", 4678)],
    ["a late daily run", ({ office }) => mornings(office, "2026-04-02")],
    ["an account brought in", ({ office }) => addAccount(office, { openingCents: 5000 })],
  ])("is not changed by %s", async (_, happen) => {
    const march = closedMarch();
    const before = await marchReports(march.office);
    happen(march);
    expect(await marchReports(march.office)).toEqual(before);
    expect(await csv(march.office, "journal", APRIL)).not.toEqual([]);
    expect(verifyBooks(march.office)).toEqual([]);
  });

  test("case 32: a payment for March 31 that is entered in April is in April's journal", async () => {
    const { office, account } = closedMarch();
    pay(office, account, "2026-03-31", "20");
    const received = async (month) =>
      (await csv(office, "journal", month))
        .filter(([number, , , , debit]) => number.endsWith("PA") && debit)
        .map(([, date, , , debit]) => [date, debit]);
    expect(await received(MARCH)).toEqual([["03/10/2026", "50.00"]]);
    expect(await received(APRIL)).toEqual([["04/02/2026", "20.00"]]);
  });

  test("a payment that is booked after it still counts on its true day", () => {
    const { office, account } = closedMarch();
    mornings(office, "2026-04-02");
    expect(penalties(office)).toBe("5.00");
    pay(office, account, "2026-03-23", "46.78");
    expect([penalties(office), balance(office, account)]).toEqual(["0.00", "0.00"]);
  });
});

describe("receivables", () => {
  function busySpring() {
    const { office, account } = billedInMarch("wimberley", { openingCents: 1000 });
    const check = pay(on(office, "2026-03-10"), account, "2026-03-10", "103.97");
    adjust(on(office, "2026-03-12"), account, "adjustment", 700);
    const april = on(office, "2026-04-02");
    const credit = entriesOf(april, account.id).find(({ kind }) => kind === "adjustment");
    act(april, () => reverseEntry(april, account, credit.id, "Wrong account"));
    bounce(april, account, check);
    mornings(april, "2026-04-03");
    const later = on(office, "2026-04-20");
    pay(later, account, "2026-04-20", "60");
    adjust(later, account, "write_off", 2000);
    return { office: later, account };
  }

  test("roll forward from month to month, to the ledger's balance", async () => {
    const { office, account } = busySpring();
    // April bills $5 for the returned check and $5 for lateness. $60 comes in and $103.97 goes back.
    expect(await csv(office, "roll-forward")).toEqual([
      ["February 2026", "0.00", "0.00", "0.00", "10.00", "10.00"],
      ["March 2026", "10.00", "93.97", "103.97", "-7.00", "-7.00"],
      ["April 2026", "-7.00", "10.00", "-43.97", "-13.00", "33.97"],
      ["Total", "0.00", "103.97", "60.00", "-10.00", "33.97"],
    ]);
    expect(balance(office, account)).toBe("33.97");
    expect(await totals(office, "roll-forward", APRIL)).toEqual([
      "-7.00",
      "10.00",
      "-43.97",
      "-13.00",
      "33.97",
    ]);
  });

  test("the adjustments report lists what makes up that column", async () => {
    const rows = await csv(busySpring().office, "adjustments", { from: "2026-03-01" });
    expect(rows.map(([, date, kind, why, , amount]) => [date, kind, why, amount])).toEqual([
      ["2026-03-12", "Adjustment", reason, "-7.00"],
      ["2026-04-02", "Reversed: adjustment", "Wrong account", "7.00"],
      ["2026-04-20", "Written off", reason, "-20.00"],
      ["", "", "", "-20.00"],
    ]);
  });
});
