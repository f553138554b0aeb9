// The rates here are made up for the arithmetic. None is the state's.
import { expect, test } from "vitest";
import { addDays, addMonths } from "@/lib/core/calendar";
import { statementOf } from "@/lib/operations/billing/statement";
import { adjustBalance } from "@/lib/operations/corrections/credits";
import { refundsOwed } from "@/lib/output/reports/deposits";
import { summaryRows } from "@/lib/output/wording/statement";
import { english } from "@/lib/platform/i18n/catalogs";
import { verifyBooks } from "@/lib/records/ledger/verify";
import { depositInterest } from "@/lib/rules/deposits";
import {
  act,
  addAccount,
  ask,
  balance,
  bill,
  inBook,
  liveBills,
  on,
  pay,
  read,
  testOffice,
  told,
} from "@/testing/office";
import { returnIfEarned } from "./earned";
import { accountsWithHeld } from "./held";
import { payInterest, setInterestRate, yearsWithoutRate } from "./interest";
import { returnDepositEarly } from "./refunds";

const deposit = (paidOn) => ({ held: [{ kind: "deposit", cents: 5000, paidOn }] });

test("interest is simple, by the day, at each year's own rate", () => {
  const rates = new Map([
    [2023, "2"],
    [2024, "5"],
  ]);
  const { accruals } = depositInterest(50_000, { start: "2023-10-20", end: "2024-07-02" }, rates);
  // 73 of 365 days, then 183 of a leap year's 366.
  expect(accruals.map(({ days, cents }) => [days, cents])).toEqual([
    [73, 200],
    [183, 1250],
  ]);
  expect(
    depositInterest(5000, { start: "2022-12-31", end: "2025-01-01" }, rates).missingYears,
  ).toEqual([2022]);
});

function moveOut(office, account) {
  ask(
    office,
    account,
    "move_out",
    { lastDay: office.today, forwardTo: "9 Far Road" },
    { reading: "0" },
  );
  bill(office, office.today);
}

test("a deposit and its interest are netted against the final bill, and the rest is owed back", () => {
  const office = testOffice("richland", { today: "2026-01-16" });
  const account = addAccount(office, deposit("2025-01-01"));
  act(office, () => [setInterestRate(office, 2025, "4"), setInterestRate(office, 2026, "7.3")]);
  expect([balance(office, account), inBook(office, "deposits_held")]).toEqual(["0.00", "50.00"]);
  moveOut(office, account);

  // Half of the $21 minimum, plus 1%, less $50, $2.00 for 2025 and $0.15 for 15 days of 2026.
  const statement = statementOf(office, account, liveBills(office, account)[0].id);
  expect(summaryRows(english, statement).map(({ cents }) => cents)).toEqual([
    0, 0, -5000, -215, 1061,
  ]);
  expect(refundsOwed(office)).toMatchObject([{ cents: 4154 }]);
  act(office, () =>
    adjustBalance(office, account, "refund", { cents: 4154, reason: "Check 88", key: "k" }),
  );
  expect([refundsOwed(office), inBook(office, "deposits_held"), verifyBooks(office)]).toEqual([
    [],
    "0.00",
    [],
  ]);
});

test("with a year's rate missing, the deposit goes back and its interest waits for the rate", () => {
  const office = testOffice("richland", { today: "2026-01-16" });
  const account = addAccount(office, deposit("2025-01-01"));
  act(office, () => setInterestRate(office, 2026, "7.3"));
  expect(() => act(office, () => payInterest(office, account))).toThrow("Enter the rate for 2025");
  moveOut(office, account);
  expect([balance(office, account), yearsWithoutRate(office)]).toEqual(["-39.39", [2025]]);

  const later = on(office, "2026-06-01");
  act(office, () => [setInterestRate(later, 2025, "4"), setInterestRate(later, 2025, "4")]);
  expect([balance(office, account), yearsWithoutRate(later)]).toEqual(["-41.54", []]);
});

test("interest that was paid on request is not paid again", () => {
  const office = testOffice("richland", { today: "2026-01-01" });
  const account = addAccount(office, deposit("2025-01-01"));
  act(office, () => setInterestRate(office, 2025, "4"));
  expect(act(office, () => [payInterest(office, account), payInterest(office, account)])).toEqual([
    200, 0,
  ]);
  act(office, () => returnDepositEarly(office, account));
  expect(balance(office, account)).toBe("-52.00");
});

test.each([
  [undefined, 18],
  [3, 21],
])("with bill %s paid a day late, the deposit comes back after bill %i", (lateMonth, expected) => {
  const office = testOffice("richland");
  const account = addAccount(office, { openedOn: "2024-01-01", ...deposit("2024-01-01") });
  let month = 0;
  while (accountsWithHeld(office, "held").length > 0 && month++ < 24) {
    const date = addMonths("2024-01-01", month);
    read(office, account, { [date]: month * 1000 });
    bill(office, date);
    const { dueDate } = liveBills(office, account).at(-1);
    pay(office, account, addDays(dueDate, month === lateMonth ? 1 : 0), balance(office, account));
    act(office, () => returnIfEarned(on(office, addDays(dueDate, 1)), account));
  }
  expect([month, balance(office, account)]).toEqual([expected, "-50.00"]);
  expect(told(office, account)[0]).toContain("You have paid 18 bills in a row on time");
});
