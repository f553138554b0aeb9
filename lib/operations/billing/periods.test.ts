import { expect, test } from "vitest";
import { addDays } from "@/lib/core/calendar";
import { daysBetween } from "@/lib/core/period";
import { addAccount, bill, billed, on, read, testOffice } from "@/testing/office";

const START = "2026-04-01";
const EVERY_30_DAYS = [30, 60, 90, 120].map((days) => addDays(START, days));
const DAILY = Array.from({ length: 120 }, (_, day) => addDays(START, day + 1));

test.each([
  ["monthly", EVERY_30_DAYS],
  ["with one read missed", EVERY_30_DAYS.toSpliced(1, 1)],
  ["with two reads missed", EVERY_30_DAYS.toSpliced(1, 2)],
  ["with extra reads", [...EVERY_30_DAYS, addDays(START, 21), addDays(START, 68)].sort()],
  ["daily", DAILY],
])("500 gallons a day cost the same when read %s", (_, dates) => {
  const office = testOffice("wimberley", { today: START });
  const account = addAccount(office, { openedOn: START });
  for (const date of dates) {
    read(on(office, date), account, { [date]: 500 * daysBetween(START, date) });
    if (EVERY_30_DAYS.includes(date)) bill(on(office, date), date);
  }
  // Periods may close a day apart, so only their number and sums are fixed. Each month is in
  // the third tier: $36 + $15 + $25 + 5 × $7, and 0.5% give or take its rounding.
  const bills = billed(office, account);
  const sum = (column) => bills.reduce((sum, row) => sum + Number(row[column]), 0);
  expect([bills.length, sum(0)]).toEqual([4, 60_000]);
  expect(sum(1)).toBeCloseTo(4 * 111.555, 1);
});

test("80 days are three bills, and none is held as read too soon", () => {
  const end = addDays(START, 80);
  const office = testOffice("wimberley", { today: end });
  const account = addAccount(office, { openedOn: START });
  read(office, account, { [end]: 37_500 });
  bill(office, end);
  expect(billed(office, account)).toEqual(Array(3).fill([12_500, "93.97"]));
});
