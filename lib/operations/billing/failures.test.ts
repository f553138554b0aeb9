// Ways in which water billing has publicly gone wrong, and what happens here instead.
import { describe, expect, test } from "vitest";
import {
  correctMeter,
  disregardRead,
  uncrossMeters,
} from "@/lib/operations/corrections/meter-errors";
import { overrideWinterAverage } from "@/lib/operations/corrections/winter-override";
import { billNotes } from "@/lib/output/wording/bill-notes";
import { english } from "@/lib/platform/i18n/catalogs";
import { balanceOf } from "@/lib/records/ledger/balances";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { swapMeter } from "@/lib/records/meters/swap";
import { act, addAccount, bill, billed, liveBills, read, testOffice } from "@/testing/office";
import { statementOf } from "./statement";
import { acceptUse, estimateUse } from "./usage-decisions";

const why = { reason: "Our mistake" };
const estimate = (office, account, date, usage) =>
  estimateUse(office, account, { date, usage, reason: "Dog in the yard" });
const notesOn = (office, account, index) =>
  billNotes(english, statementOf(office, account, liveBills(office, account).at(index).id)).join(
    " ",
  );

describe("1: estimates, then a shock", () => {
  function threeEstimates() {
    const office = testOffice("college-mound", { settings: { mostEstimatesInARow: 3 } });
    const account = addAccount(office);
    for (const month of ["02", "03", "04"]) {
      estimate(office, account, `2026-${month}-01`, "1000");
      bill(office, `2026-${month}-03`);
    }
    return { office, account };
  }

  test("estimates are labeled, and the streak is capped", () => {
    const { office, account } = threeEstimates();
    expect(notesOn(office, account, -1)).toMatch(/This use is an estimate.*Dog in the yard/);
    expect(() => estimate(office, account, "2026-05-01", "1000")).toThrow(
      "limit on estimates in a row is 3",
    );
  });

  test("the catch-up is spread: $440.00, not $501.50", () => {
    const { office, account } = threeEstimates();
    read(office, account, { "2026-05-01": 28_000 });
    bill(office, "2026-05-03");
    expect(billed(office, account)).toEqual(Array(4).fill([7000, "110.00"]));
    expect(balanceOf(office, account.id)).toBe(44_000);
    expect(bill(office, "2026-05-04")[0].proposed).toEqual([]);
    expect(verifyBooks(office)).toEqual([]);
  });

  test("a real read that arrives before the run makes the estimate needless", () => {
    const office = testOffice("college-mound");
    const account = addAccount(office);
    estimate(office, account, "2026-02-01", "1000");
    read(office, account, { "2026-02-02": 5000 });
    bill(office, "2026-02-03");
    expect(billed(office, account)).toEqual([[5000, "84.50"]]);
  });
});

test("2: a low read is evened out with the next month, for a credit of $18.50", () => {
  const office = testOffice("college-mound");
  const account = addAccount(office);
  read(office, account, { "2026-02-01": 1000, "2026-03-01": 14_000 });
  bill(office, "2026-03-03");
  expect(balanceOf(office, account.id)).toBe(23_850);
  expect(act(office, () => disregardRead(office, account, "2026-02-01", why)).cents).toBe(-1850);
  expect(billed(office, account)).toEqual([
    [7000, "110.00"],
    [7000, "110.00"],
  ]);
});

describe("3: a wrong multiplier", () => {
  function swapped(multiplier, reading) {
    const office = testOffice("college-mound");
    const account = addAccount(office, { meter: { multiplier: "10" } });
    read(office, account, { "2026-02-01": 1000 });
    bill(office, "2026-02-03");
    swapMeter(office, account.locationId, "2026-02-01", "1000", {
      size: "5/8",
      reading: "0",
      multiplier,
    });
    read(office, account, { "2026-03-01": reading });
    return { office, account, exception: bill(office, "2026-03-03")[0].exception };
  }

  test.each([
    ["1", "tenfold"],
    ["100", "tenfold"],
    ["10", undefined],
  ])("a new meter at ×%s is flagged as %s", (multiplier, kind) => {
    expect(swapped(multiplier, 1000).exception?.kind).toBe(kind);
  });

  test("correcting it bills the true use", () => {
    const { office, account } = swapped("1", 1000);
    act(office, () =>
      correctMeter(office, account, { size: "5/8", reading: "0", multiplier: "10" }, why),
    );
    bill(office, "2026-03-04");
    expect(billed(office, account)).toEqual([
      [10_000, "151.25"],
      [10_000, "151.25"],
    ]);
  });
});

test.each([
  [4, "9990", "0015", [[25, "34.23"]], "rollover"],
  [4, "4520", "4510", [], "backward"],
  [undefined, "9990", "0015", [], "backward"],
])("4: with %s dials, %s then %s bills %j", (dials, first, second, bills, kind) => {
  const office = testOffice("college-mound");
  const account = addAccount(office, { meter: { dials, reading: first } });
  read(office, account, { "2026-02-01": Number(second) });
  expect(bill(office, "2026-02-03")[0].exception.kind).toBe(kind);
  expect(billed(office, account)).toEqual(bills);
});

test("5: a swap adds both meters' use under one base fee, as Cranberry's $44.76", () => {
  const office = testOffice("cranberry");
  const account = addAccount(office, {
    openedOn: "2017-01-21",
    meter: { serial: "OLD", reading: "880000" },
  });
  read(office, account, { "2017-02-21": 4000 });
  expect(bill(office, "2017-02-23")[0].exception.kind).toBe("backward");
  swapMeter(office, account.locationId, "2017-02-02", "882000", {
    serial: "NEW",
    size: "5/8",
    reading: "0",
  });
  bill(office, "2017-02-24");
  expect(billed(office, account)).toEqual([[6000, "44.76"]]);
  expect(liveBills(office, account)[0].facts.meters).toMatchObject([
    { serial: "OLD", usage: "2000" },
    { serial: "NEW", usage: "4000" },
  ]);
});

test.each([
  ["on the same day", "2026-02-01", [41]],
  ["a month later", "2026-03-01", [20, 21]],
])("6: a real read below an estimate, %s, reprices it and is no rollover", (_, date, uses) => {
  const office = testOffice("college-mound");
  const account = addAccount(office, { meter: { dials: 4 } });
  estimate(office, account, "2026-02-01", "1000");
  bill(office, "2026-02-03");
  read(office, account, { [date]: 41 });
  bill(office, "2026-03-03");
  expect(billed(office, account).map(([use]) => use)).toEqual(uses);
  expect(balanceOf(office, account.id)).toBe(3400 * uses.length + 37);
});

test("7: each run lists the stuck meter and the account that it did not bill", () => {
  const office = testOffice("college-mound");
  const [stuck] = [addAccount(office, { meter: { reading: "1001" } }), addAccount(office)];
  read(office, stuck, { "2026-02-01": 1001 });
  expect(
    bill(office, "2026-02-03").map(({ exception, proposed }) => [exception.kind, proposed.length]),
  ).toEqual([
    ["zero", 1],
    ["missing", 0],
  ]);
});

test("8: crossed meters are linked to the right homes, and both are rebilled", () => {
  const office = testOffice("college-mound");
  const [one, other] = ["A", "B"].map((serial) => addAccount(office, { meter: { serial } }));
  read(office, one, { "2026-02-01": 2000, "2026-03-01": 27_000 });
  read(office, other, { "2026-02-01": 5000, "2026-03-01": 15_000 });
  bill(office, "2026-03-03");
  act(office, () => uncrossMeters(office, one, other, "2026-02-01", why));
  read(office, one, { "2026-04-01": 17_000 });
  bill(office, "2026-04-03");
  expect(billed(office, one)).toEqual([
    [2000, "52.00"],
    [10_000, "151.25"],
    [2000, "52.00"],
  ]);
  expect(billed(office, other)).toEqual([
    [5000, "84.50"],
    [25_000, "372.50"],
  ]);
});

describe("9: reads are truncated, not each month's use", () => {
  test("0, 1,700 and 3,400 bill 1,000 and then 2,000", () => {
    const office = testOffice("clintonville");
    const account = addAccount(office);
    read(office, account, { "2026-02-01": 1700, "2026-03-01": 3400 });
    bill(office, "2026-03-03");
    expect(billed(office, account).map(([use]) => use)).toEqual([1000, 2000]);
  });

  test("Clintonville's 5 to 9,530 is $46.00", () => {
    const office = testOffice("clintonville");
    const account = addAccount(office, { meter: { reading: "5000" } });
    read(office, account, { "2026-02-01": 9530 });
    bill(office, "2026-02-03");
    expect(billed(office, account)).toEqual([[4000, "46.00"]]);
  });
});

/** Opens an account and bills it for these uses, a month each from `firstMonth`. */
function billMonths(office, firstMonth, uses) {
  const firstOf = (offset) =>
    new Date(Date.UTC(2025, firstMonth - 1 + offset)).toISOString().slice(0, 10);
  const account = addAccount(office, { openedOn: firstOf(0) });
  let reading = 0;
  uses.forEach((use, index) => read(office, account, { [firstOf(index + 1)]: (reading += use) }));
  bill(office, firstOf(uses.length));
  return account;
}

describe("winter averages", () => {
  test("Heath drops the highest month for $78.87, and bills a newcomer $89.81", () => {
    const office = testOffice("heath");
    const bills = billed(office, billMonths(office, 11, [6000, 10_000, 5000, 4000, 20_000]));
    expect([bills[0][1], bills[4][1]]).toEqual(["89.81", "78.87"]);
  });

  test("Midwest City's $35.24 starts in July", () => {
    const office = testOffice("midwest-city");
    const bills = billed(
      office,
      billMonths(office, 11, [8000, 7000, 7000, 10_000, 2000, 2000, 2000, 2000, 2000]),
    );
    // June is still on actual use: $7.76 and 2 × $0.90.
    expect(bills.slice(-2).map(([, total]) => total)).toEqual(["9.56", "35.24"]);
  });

  test("Stone Hedge bills actual use until March, then December to February's average", () => {
    const office = testOffice("stone-hedge");
    const bills = billed(office, billMonths(office, 12, [4250, 4250, 4250, 12_500]));
    expect(bills[3]).toEqual([12_500, "73.70"]);
    expect(billed(office, billMonths(office, 14, [4250, 12_500]))[1]).toEqual([12_500, "98.36"]);
  });

  test.each([
    [{ method: "measured_loss", lost: "24750" }],
    [{ method: "last_year" }],
    [{ method: "similar" }],
  ])("10: a winter leak comes out by %j, and the months since are rebilled", (remedy) => {
    const office = testOffice("stone-hedge", { today: "2026-05-10" });
    billMonths(office, 12, [4250, 4250, 4250]);
    const account = billMonths(office, 0, [
      ...Array(12).fill(4250),
      4250,
      29_000,
      4250,
      9000,
      9000,
    ]);
    expect(billed(office, account).slice(-2)).toEqual(Array(2).fill([9000, "98.36"]));
    expect(
      act(office, () => overrideWinterAverage(office, account, remedy, "Slab leak")).replaced,
    ).toBe(2);
    expect(billed(office, account).slice(-2)).toEqual(Array(2).fill([9000, "73.70"]));
  });
});

describe("unusual reads", () => {
  test.each([
    [[100_000], 1],
    [[100_001], 0],
    [[5000, 30_000], 2],
    [[5000, 30_001], 1],
    [[20_000, 60_000], 2],
  ])("uses of %j give %i bills", (uses, count) => {
    const office = testOffice();
    expect(billed(office, billMonths(office, 1, uses))).toHaveLength(count);
  });

  test("last summer's peak excuses this summer's", () => {
    const office = testOffice();
    const account = billMonths(office, 1, [25_000, ...Array(10).fill(5000)]);
    read(office, account, { "2026-01-01": 75_000 + 60_000 });
    expect(bill(office, "2026-01-03")[0].exception).toBeUndefined();
  });

  test("staff accept the use that they saw, and no other", () => {
    const office = testOffice();
    const account = billMonths(office, 1, [150_000]);
    expect(() => acceptUse(office, account, "2025-02-01", "15000")).toThrow("has changed");
    acceptUse(office, account, "2025-02-01", "150000");
    bill(office, "2025-02-03");
    expect(billed(office, account)).toHaveLength(1);
  });

  test("a check read in mid-month charges no second minimum", () => {
    const office = testOffice();
    const account = billMonths(office, 1, [5000]);
    read(office, account, { "2025-02-10": 6000 });
    expect(bill(office, "2025-02-11")[0].exception.kind).toBe("short");
    read(office, account, { "2025-03-01": 10_000 });
    bill(office, "2025-03-03");
    expect(billed(office, account)).toEqual(Array(2).fill([5000, "51.26"]));
  });

  test.each([
    ["monarch", "2026-02-03", 1, "172.22"],
    ["monarch", "2026-02-04", 1, "150.94"], // $48.69 + 12.5 × $7.37, the pass-through of $8.63, and 1%
    ["monarch", "2026-02-04", undefined, "172.22"],
    ["wimberley", "2026-02-04", 1, "93.97"], // The rule binds only investor-owned utilities.
  ])("at %s, a read on %s with reading day %s bills %s", (tariff, date, readingDay, total) => {
    const office = testOffice(tariff);
    const account = addAccount(office, { location: { route: "North", readingDay } });
    read(office, account, { [date]: 12_500 });
    bill(office, "2026-02-05");
    expect(billed(office, account)).toEqual([[12_500, total]]);
  });
});
