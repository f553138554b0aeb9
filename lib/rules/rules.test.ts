import { expect, test } from "vitest";
import { addDays, localDate } from "@/lib/core/calendar";
import { daysBetween, firstOfMonth, monthOfUse } from "@/lib/core/period";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { dueDate } from "./due-date";
import { lateFee } from "./late-fee";
import { daysOffSchedule } from "./reading-schedule";
import { addWorkingDays, FEDERAL_ONLY, federalHolidayOn } from "./working-days";

const policiesOf = (name) => loadTariff(name).tariff.versions[0].policies;

test("2027's federal holidays, with those on a weekend moved", () => {
  const year = Array.from({ length: 365 }, (_, day) => addDays("2027-01-01", day));
  expect(year.filter(federalHolidayOn).map((date) => date.slice(5))).toEqual(
    "01-01 01-18 02-15 05-31 06-18 06-19 07-04 07-05 09-06 10-11 11-11 11-25 12-24 12-25 12-31".split(
      " ",
    ),
  );
});

test.each([
  ["2026-03-05", "residential", "2026-03-23"], // the 21st is a Saturday
  ["2026-03-03", "residential", "2026-03-19"],
  ["2026-03-05", "state_agency", "2026-04-06"], // April 4 is a Saturday
  ["2026-06-17", "residential", "2026-07-06"], // July 4 is kept on Friday the 3rd
  ["2026-11-10", "residential", "2026-11-27"], // the 26th is Thanksgiving
])("mailed %s to a %s account is due %s", (mailedOn, kind, due) => {
  expect(dueDate(policiesOf("richland"), FEDERAL_ONLY, mailedOn, kind).date).toBe(due);
});

test("working days skip weekends and holidays", () => {
  expect(addWorkingDays(FEDERAL_ONLY, "2026-12-18", 5)).toBe("2026-12-28");
});

test.each([
  ["wimberley", 9397, "residential", 500],
  ["wimberley", 17387, "residential", 869],
  ["wimberley", 17387, "political_subdivision", 0],
  ["stone-hedge", 6099, "residential", 610],
  ["richland", 2121, "residential", 106],
  ["trinity", 9949, "state_agency", 0],
])("%s's late fee on %i cents for a %s account is %i", (name, cents, kind, fee) => {
  expect(lateFee(policiesOf(name), cents, kind)).toBe(fee);
});

test("dates are local and daylight saving changes no count (case 19)", () => {
  expect(daysBetween("2026-03-01", "2026-04-01")).toBe(31);
  expect(localDate(new Date("2026-01-15T19:00:00-06:00"), "America/Chicago")).toBe("2026-01-15");
});

test.each([
  ["2026-03-30", 1, 2],
  ["2026-04-04", 1, 3],
  ["2026-03-02", 31, 2], // February's read is due on its last day
])("a read on %s for reading day %i is %i days off", (date, day, off) => {
  expect(daysOffSchedule(date, day)).toBe(off);
});

test.each([
  ["2026-01-01", "2025-12-01"],
  ["2026-03-15", "2026-02-01"],
  ["2026-02-28", "2026-02-01"],
])("a read on %s closes the month of %s", (date, month) => {
  expect(firstOfMonth(monthOfUse(date))).toBe(month);
});
