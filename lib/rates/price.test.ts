import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { toDollars } from "@/lib/core/numbers";
import { tariffSource } from "@/testing/office";
import { readUse } from "./inputs";
import { costOfMore, priceMonth, pricePeriod } from "./price";
import { parseTariff } from "./tariff/parse";

const tariffs = {};
const tariffOf = (name) => (tariffs[name] ??= parseTariff(tariffSource(name)));
const home = { meter_size: "5/8", class: "residential", inside_city: "no" };
const amounts = ({ lines }) => lines.map((line) => toDollars(line.cents));

function price(name, typed) {
  const tariff = tariffOf(name);
  return priceMonth(tariff.versions[0], readUse(tariff, tariff.versions[0], typed).value);
}

test.each(parse(readFileSync("testing/monthly-bills.csv"), { columns: true }))(
  "$tariff, $meter_size $class, city $inside_city, $usage gallons is $expected",
  (row) => expect(toDollars(price(row.tariff, row).cents)).toBe(row.expected),
);

test.each([
  ["college-mound", "2000", "52.00"],
  ["college-mound", "5000", "84.50"],
  ["college-mound", "10000", "151.25"],
  ["college-mound", "25000", "372.50"],
  ["cbb", "37480", "290.90"],
  ["cbb", "2000", "23.00"],
  ["cbb", "5000", "43.40"],
  ["cbb", "25000", "193.40"],
  ["cbb", "30000", "230.90"],
])("%s publishes %s gallons as %s", (name, usage, total) => {
  expect(toDollars(price(name, { usage }).cents)).toBe(total);
});

test("each line carries its quantity, price and section", () => {
  expect(price("wimberley", { ...home, usage: "12500" }).lines).toMatchObject([
    { kind: "fixed", price: "36.00", cents: 3600, section: "G.6.a" },
    { tier: 1, quantity: "5000", price: "3.00", cents: 1500 },
    { tier: 2, quantity: "5000", price: "5.00", cents: 2500, above: "5000", upTo: "10000" },
    { tier: 3, quantity: "2500", price: "7.00", cents: 1750, section: "G.6.b" },
    { role: "assessment", quantity: "93.50", price: "0.5", cents: 47 },
  ]);
});

test("the gallon on a limit stays in the lower tier, and the next starts the upper (case 18)", () => {
  const tiers = (usage) => price("wimberley", { ...home, usage }).lines.filter((line) => line.tier);
  expect(tiers("5000").map((line) => line.quantity)).toEqual(["5000"]);
  expect(tiers("5001").map((line) => line.quantity)).toEqual(["5000", "1"]);
});

test("half a cent rounds up: 55 × $0.067 is $3.69 (case 18)", () => {
  const source = tariffSource("cranberry")
    .replace("6.46", "0.067")
    .replace("term: Use", "term: Use\n        per: 1");
  const [version] = parseTariff(source).versions;
  expect(amounts(priceMonth(version, { usage: "55", attributes: home }))).toEqual(["6.00", "3.69"]);
});

test("Monarch's 3-inch minimum is priced as printed, with a doubt", () => {
  const priced = price("monarch", { meter_size: "3", usage: "0" });
  expect(priced.lines[0].cents).toBe(7035);
  expect(priced.doubts.map((note) => note.id)).toEqual(["three_inch_minimum"]);
  expect(price("monarch", { meter_size: "2", usage: "0" }).doubts).toEqual([]);
});

test("the next 1,000 gallons at Wimberley's $7 tier cost $7.03 with the state fee", () => {
  // $100.50 + $0.50, less $93.50 + $0.47.
  expect(
    costOfMore(tariffOf("wimberley").versions[0], { usage: "12500", attributes: home }, "1000"),
  ).toBe(703);
});

test("at the lowest rate only, 12,500 Wimberley gallons are all $3", () => {
  const use = { usage: "12500", attributes: home, lowestRateOnly: true };
  expect(amounts(priceMonth(tariffOf("wimberley").versions[0], use))).toEqual([
    "36.00",
    "37.50",
    "0.37",
  ]);
});

describe("proration", () => {
  const richland = (end, prorated) =>
    pricePeriod(
      tariffOf("richland"),
      { start: "2026-03-01", end },
      { usage: "2500", attributes: home },
      prorated,
    );

  test("15 days halve the minimum and the included gallons", () => {
    const priced = richland("2026-03-16", true);
    expect(priced.lines.map((line) => line.quantity)).toEqual(["1", "1500", "1000", "12.25"]);
    expect(amounts(priced)).toEqual(["10.50", "0.00", "1.75", "0.12"]);
  });

  test("never exceeds a whole month, and leaves ordinary bills alone", () => {
    expect(richland("2026-04-05", true).cents).toBe(2121);
    expect(richland("2026-03-16", false).cents).toBe(2121);
  });
});

describe("dated versions", () => {
  function withRise(split) {
    const source = tariffSource("cranberry");
    const second = source
      .slice(source.indexOf("  - effective"))
      .replace("2016-01-01", `2026-06-11\n    split_by_days: ${split}`)
      .replace("6.00", "9.00")
      .replace("6.46", "8.00");
    return parseTariff(source + second);
  }
  const use = { usage: "3000", attributes: home };
  const june = { start: "2026-06-01", end: "2026-07-01" };

  test("a period is priced by the version in force on its first day", () => {
    expect(amounts(pricePeriod(withRise("no"), june, use))).toEqual(["6.00", "19.38"]);
    expect(amounts(pricePeriod(withRise("no"), { ...june, start: "2026-06-11" }, use))).toEqual([
      "9.00",
      "24.00",
    ]);
  });

  test("a version may ask for its 20 days of 30", () => {
    expect(amounts(pricePeriod(withRise("yes"), june, use))).toEqual([
      "2.00",
      "6.46",
      "6.00",
      "16.00",
    ]);
  });

  test("a period before the first version is refused, not priced at zero", () => {
    const period = { start: "2024-03-01", end: "2024-04-01" };
    expect(() => pricePeriod(tariffOf("wimberley"), period, use)).toThrow(
      "No rates were in force on 2024-03-01",
    );
  });
});

describe("supplemental emergency service", () => {
  const lineFor = (name, supplementalSize, kind = "commercial") =>
    priceMonth(tariffOf(name).versions[0], {
      usage: "0",
      attributes: { ...home, class: kind },
      supplementalSize,
    }).lines.find((line) => line.role === "supplemental");

  test("is $53.72 for a 4-inch meter at Monarch", () =>
    expect(lineFor("monarch", "4").cents).toBe(5372));
  test("is not charged at Trinity, which prints no rate", () =>
    expect(lineFor("trinity", "4")).toBeUndefined());
  test("is refused below 2 inches and for homes", () => {
    expect(() => lineFor("monarch", "1-1/2")).toThrow("at least 2 inches");
    expect(() => lineFor("monarch", "4", "residential")).toThrow("not open to this class");
  });
});
