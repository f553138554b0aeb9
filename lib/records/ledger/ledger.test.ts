import { describe, expect, test } from "vitest";
import { billedInMarch } from "@/testing/collections";
import { addAccount, on, pay, testOffice } from "@/testing/office";
import { entriesOf } from "./balances";
import { bookingDay, closedThrough, closeMonth } from "./months";
import { verifyBooks } from "./verify";

/** A $93.97 bill with $50 paid, and a neighbor who has paid $10 ahead. */
function partPaid() {
  const { office, account } = billedInMarch();
  const [{ id: bill }] = entriesOf(office, account.id);
  const check = pay(office, account, "2026-03-05", "50");
  const neighbors = pay(office, addAccount(office), "2026-03-05", "10");
  const run = (sql) => office.db.$client.exec(sql);
  const allocate = (credit, charge, cents, date = "2026-03-05") =>
    run(
      `insert into allocations values (${account.id}, 99, ${credit}, ${charge}, ${cents}, '${date}', ${check})`,
    );
  return { office, account, bill, check, neighbors, run, allocate };
}

describe("allocations", () => {
  test("record what a payment paid, which an earlier-dated payment does not move", () => {
    const { office, account, bill, check } = partPaid();
    const earlier = pay(office, account, "2026-03-01", "60");
    const stored = office.db.$client.prepare("select credit_id, charge_id, cents from allocations");
    expect(stored.raw().all()).toEqual([
      [check, bill, 5000],
      [earlier, bill, 4397],
    ]);
  });

  test.each(["update allocations set cents = 1", "delete from allocations"])(
    "refuse to %s",
    (sql) => {
      expect(() => partPaid().run(sql)).toThrow("append-only");
    },
  );

  test.each([
    ["more than the payment", "check", "bill", 1, "exceeds its credit", "more than it holds"],
    ["a release of more than was paid", "check", "bill", -5001, "no more than", "taken back more"],
    ["another account's money", "neighbors", "bill", 1000, "its own account", "another account's"],
    [
      "a bill as the credit",
      "bill",
      "check",
      -10_000,
      "a credit and a charge",
      "more than it holds",
    ],
  ])("refuse %s, and verify finds it if it gets in", (_, credit, charge, cents, refusal, fault) => {
    const books = partPaid();
    const allocate = () => books.allocate(books[credit], books[charge], cents);
    expect(allocate).toThrow(refusal);
    expect(verifyBooks(books.office)).toEqual([]);
    books.run("drop trigger allocations_stay_within_amounts");
    allocate();
    expect(verifyBooks(books.office).join()).toContain(fault);
  });

  test("refuse to overpay a charge", () => {
    const { office, account, bill, allocate } = partPaid();
    const surplus = pay(office, account, "2026-03-05", "100");
    expect(() => allocate(surplus, bill, 1)).toThrow("or its charge");
  });

  test("that have gone missing are found by verify", () => {
    const { office, run } = partPaid();
    run("drop trigger allocations_no_delete; delete from allocations");
    expect(verifyBooks(office)).toEqual([
      expect.stringContaining("unused beside an unpaid charge"),
    ]);
  });
});

describe("closing a month", () => {
  test("closes those before it, once, and for one utility", () => {
    const office = testOffice("wimberley", { today: "2026-04-02" });
    const other = testOffice("richland", { today: "2026-04-02", db: office.db });
    expect(["2026-02", "2026-02", "2026-01"].map((month) => closeMonth(office, month))).toEqual([
      true,
      false,
      false,
    ]);
    expect([closedThrough(office), closedThrough(other)]).toEqual(["2026-02-28", undefined]);
    expect(
      ["2025-06-01", "2026-02-28", "2026-03-01"].map((day) => bookingDay(office, day)),
    ).toEqual(["2026-04-02", "2026-04-02", "2026-03-01"]);
  });

  test.each([
    ["2026-03", "not over yet"],
    ["2027-01", "not over yet"],
    ["2026-13", "not a month"],
    ["2026-02-28", "not a month"],
    ["March", "not a month"],
  ])("%s is refused on March 31", (month, message) => {
    expect(() => closeMonth(testOffice("wimberley", { today: "2026-03-31" }), month)).toThrow(
      message,
    );
  });

  test("is held by the database, and cannot be undone", () => {
    const { office, bill, check, run, allocate } = partPaid();
    closeMonth(on(office, "2026-04-01"), "2026-03");
    expect(() => allocate(check, bill, -1, "2026-03-31")).toThrow("that month is closed");
    expect(() =>
      run(`insert into entries (utility_id, account_id, kind, date, cents)
        select utility_id, account_id, kind, '2026-03-31', cents from entries where id = ${check}`),
    ).toThrow("that month is closed");
    expect(() => run("delete from closed_months")).toThrow("append-only");
    expect(() => run("update closed_months set last_day = '2026-01-31'")).toThrow("append-only");
  });
});
