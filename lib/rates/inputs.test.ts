import { expect, test } from "vitest";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { readUse } from "./inputs";
import { parseMeterSize } from "./terms/meter-size";

const { tariff } = loadTariff("wimberley");
const readTyped = (typed) =>
  readUse(tariff, tariff.versions[0], { usage: "1", meter_size: "5/8", ...typed });

test.each([
  ...["5/8", '5/8"', '5/8" x 3/4"', "5/8x3/4", "⅝", "0.625", ".625 in", "5/8 INCH", "5/8-inch"].map(
    (typed) => [typed, "5/8"],
  ),
  ...['1.5"', "1½", "1 1/2 in", '1_1/2"', "1-1/2", "1 ½”", "1.50"].map((typed) => [typed, "1-1/2"]),
  ['3/4" Multi', "3/4"],
  ['3" CMPD', "3"],
  ["1.0", "1"],
  ...["", "big", "0", "8/5", "1.3", "-1", "8-May"].map((typed) => [typed, undefined]),
])("the meter size %j is %s", (typed, size) => expect(parseMeterSize(typed)).toBe(size));

test.each([
  ["12,500", "12500"],
  [" 12500 gal ", "12500"],
  ["0015", "15"],
  ["12.50", "12.5"],
  ["1000000000", "1000000000"],
])("the use %j is %s", (usage, expected) =>
  expect(readTyped({ usage }).value.usage).toBe(expected),
);

test("two readings stand in for the use", () => {
  expect(readTyped({ previous_reading: "100,250", current_reading: "112,750" }).value.usage).toBe(
    "12500",
  );
});

test("classes and yes-or-no answers are read however they are written", () => {
  expect(readTyped({ class: "State Agency", inside_city: "TRUE" }).value.attributes).toEqual({
    meter_size: "5/8",
    class: "state_agency",
    inside_city: "yes",
  });
});

test.each([
  [{ usage: "-5" }, "usage", "Use cannot be negative. Enter a number from 0 to 1,000,000,000."],
  [
    { usage: "lots" },
    "usage",
    'Use must be a number from 0 to 1,000,000,000, such as 12,500, not "lots".',
  ],
  [{ usage: "12,5" }, "usage", 'not "12,5"'],
  [{ usage: "1e5" }, "usage", 'not "1e5"'],
  [{ usage: "Infinity" }, "usage", "must be a number"],
  [{ usage: "1000000001" }, "usage", "Use is too large"],
  [{ usage: "" }, "usage", "Use is needed"],
  [
    { meter_size: "7" },
    "meter_size",
    'Meter size must be 5/8, 3/4, 1, 1-1/2, 2, 3, 4, 6, or 8, not "7".',
  ],
  [{ meter_size: "" }, "meter_size", "Meter size is needed: 5/8"],
  [{ class: "constructor" }, "class", "Class must be residential, commercial"],
  [{ inside_city: "maybe" }, "inside_city", 'no or yes, not "maybe"'],
  [{ previous_reading: "20", current_reading: "10" }, "current_reading", "at least as high"],
])("%j is refused by name", (typed, field, message) => {
  const [problem, ...others] = readTyped(typed).problems;
  expect([problem.field, others]).toEqual([field, []]);
  expect(describeProblem(english, problem)).toContain(message);
  expect(describeProblem(wordsIn("es"), problem)).not.toBe(describeProblem(english, problem));
});
