import fc from "fast-check";
import { expect, test } from "vitest";
import { daysFrom, instantAt } from "@/lib/core/calendar";
import { hoursIn, longEnough, without } from "./outages";
import { enforceableFrom, penaltiesAfter, shutoffEnds, STANDARD_RATIONING_PLAN } from "./rationing";
import { houseNumberIn, isWithin, wateringOn } from "./watering";

const ZONE = "America/Chicago";
const at = (local) => instantAt(...local.split(" "), ZONE);
const daysOf = (rule, place, first, last) =>
  daysFrom(first, last)
    .filter((day) => wateringOn(rule, place, day) === "yes")
    .map((day) => day.slice(5));

test.each([
  ["210", "2026-07-01", "2026-08-11", "07-01 07-06 07-11 07-16 07-21 07-26 07-31 08-05 08-10"],
  ["211", "2026-07-01", "2026-08-11", "07-01 07-06 07-11 07-16 07-21 07-26 07-31 08-05 08-10"],
  ["13", "2026-07-01", "2026-08-02", "07-02 07-07 07-12 07-17 07-22 07-27 08-01"],
  ["9", "2026-06-01", "2026-07-06", "06-05 06-10 06-15 06-20 06-25 06-30 07-05"],
  ["20", "2028-02-01", "2028-03-08", "02-01 02-06 02-11 02-16 02-21 02-26 03-02 03-07"],
  ["20", "2027-02-01", "2027-03-08", "02-01 02-06 02-11 02-16 02-21 02-26 03-03 03-08"],
  ["4", "2026-03-01", "2026-03-14", "03-03 03-08 03-13"],
])("every five days, number %s from %s", (house, cycleFrom, last, days) => {
  expect(daysOf({ kind: "five_day", cycleFrom }, { house }, cycleFrom, last)).toEqual(
    days.split(" "),
  );
});

test.each([
  [{ house: "214" }, "02-28 03-02"],
  [{ house: "215", side: "north" }, "02-27 02-29 03-01"],
  [{ side: "north" }, "02-28 03-02"],
  [{ side: "west" }, "02-28 03-02"],
  [{ side: "south" }, "02-27 02-29 03-01"],
  [{ side: "east" }, "02-27 02-29 03-01"],
])("alternate days over a leap February's end, %j", (place, days) => {
  expect(daysOf({ kind: "alternate" }, place, "2028-02-27", "2028-03-02")).toEqual(days.split(" "));
});

test("a place that the rule does not sort is given no answer", () => {
  expect(wateringOn({ kind: "alternate" }, {}, "2026-07-01")).toBe("unknown");
  expect(
    wateringOn({ kind: "five_day", cycleFrom: "2026-07-01" }, { side: "north" }, "2026-07-01"),
  ).toBe("unknown");
});

test.each([
  ["214 Oak St, Apt 3", "214"],
  ["215B Oak St", "215"],
  ["215 1/2 Oak St", "215"],
  ["300 Stone Road", "300"],
  ["12th Street", undefined],
  ["Lot 4, County Road 12", undefined],
])("the house number of %s is %s", (address, house) => {
  expect(houseNumberIn(address)).toBe(house);
});

test("set hours may run past midnight", () => {
  const allowed = ["19:59", "20:00", "00:00", "09:59", "10:00"].map((time) =>
    isWithin({ from: "20:00", to: "10:00" }, time),
  );
  expect(allowed).toEqual([false, true, true, true, false]);
});

test.each([
  ["mail", "2026-07-01 15:00", "2026-07-02", "2026-07-04 15:00"],
  ["hand", "2026-07-01 15:00", "2026-07-02", "2026-07-02 15:00"],
  ["mail", "2026-07-01 15:00", "2026-07-10", "2026-07-10 00:00"],
  ["mail", "2026-03-06 12:00", "2026-03-07", "2026-03-09 13:00"],
  ["mail", "2026-10-30 12:00", "2026-10-31", "2026-11-02 11:00"],
  ["mail", "2028-02-27 09:00", "2028-02-28", "2028-03-01 09:00"],
])("a notice by %s at %s for %s can be enforced from %s", (method, given, startsOn, from) => {
  expect(
    enforceableFrom(STANDARD_RATIONING_PLAN, startsOn, { method, at: at(given) }, ZONE),
  ).toEqual(at(from));
});

test("penalties rise one step at a time", () => {
  expect([0, 1, 2, 5].map((earlier) => penaltiesAfter(earlier).at(-1))).toEqual([
    "warning",
    "restrictor",
    "shutoff",
    "shutoff",
  ]);
});

test.each([
  ["2026-06-27 10:00", "2026-06-30 23:59"],
  ["2026-06-10 10:00", "2026-06-17 10:00"],
  ["2026-06-23 10:00", "2026-06-30 10:00"],
  ["2026-06-30 10:00", "2026-06-30 23:59"],
  ["2028-02-22 10:00", "2028-02-29 10:00"],
  ["2027-02-22 10:00", "2027-02-28 23:59"],
  ["2026-03-05 10:00", "2026-03-12 10:00"],
])("a shutoff at %s ends at %s", (off, on) => {
  expect(shutoffEnds(STANDARD_RATIONING_PLAN, at(off), ZONE)).toEqual(at(on));
});

test.each([
  ["2026-03-07 12:00", "2026-03-08 12:00", 23, 0],
  ["2026-10-31 12:30", "2026-11-01 11:30", 24, 1],
  ["2028-02-28 06:00", "2028-03-01 06:20", 48.34, 1],
])("from %s to %s is %d hours", (from, to, hours, credits) => {
  const span = { from: +at(from), to: +at(to) };
  expect(hoursIn(span)).toBe(hours);
  expect(longEnough([span], 24)).toHaveLength(credits);
});

test("what is left of a span is exactly the time that no other takes", () => {
  const span = fc
    .tuple(fc.nat(30), fc.integer({ min: 1, max: 20 }))
    .map(([from, length]) => ({ from, to: from + length }));
  const moments = ({ from, to }) => Array.from({ length: to - from }, (_, index) => from + index);
  fc.assert(
    fc.property(span, fc.array(span), (whole, taken) => {
      const gone = new Set(taken.flatMap(moments));
      expect(without(whole, taken).flatMap(moments)).toEqual(
        moments(whole).filter((moment) => !gone.has(moment)),
      );
    }),
  );
});
