import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { addDays } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import { partName } from "@/lib/output/wording/comparison";
import { english } from "@/lib/platform/i18n/catalogs";
import { bundledTariffs } from "@/lib/platform/office/tariff-files";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { tariffSource } from "@/testing/office";
import { minimumsOf } from "./charges/outage-credit";
import { explainDifference } from "./difference";
import { pricePeriod } from "./price";
import { parseTariff } from "./tariff/parse";
import { versionOn } from "./versions";

const HOME = { class: "residential", meter_size: "5/8", inside_city: "no" };

function billOn(
  tariff,
  { start = "2026-06-01", days = 30, prorated = false, attributes = {}, ...rest },
) {
  const use = { attributes: { ...HOME, ...attributes }, ...rest };
  return {
    version: versionOn(tariff, start),
    use,
    prorated,
    ...pricePeriod(tariff, { start, end: addDays(start, days) }, use, prorated),
  };
}

const explained = (before, after) =>
  explainDifference(before, after).map((part) => [partName(english, part).name, part.cents]);
const [wimberley, richland] = ["wimberley", "richland"].map((name) =>
  parseTariff(tariffSource(name)),
);

test("Wimberley from 8,000 to 23,000 gallons is $107.54 more, in three tiers and the state fee", () => {
  const [before, after] = ["8000", "23000"].map((usage) => billOn(wimberley, { usage }));
  expect(after.cents - before.cents).toBe(10_754);
  expect(explained(before, after)).toEqual([
    ["Water, 5,001 to 10,000 gallons", 1000],
    ["Water, 10,001 to 20,000 gallons", 7000],
    ["Water, 20,001 to 30,000 gallons", 2700],
    ["State fee (0.5%)", 54],
  ]);
});

test("a rise is told apart from more water, which is priced at the old rates", () => {
  const raised = parseTariff(tariffSource("wimberley").replace("price: 7.00", "price: 8.00"));
  const parts = explained(
    billOn(wimberley, { usage: "11000" }),
    billOn(raised, { usage: "14000" }),
  );
  expect(parts.slice(0, 2)).toEqual([
    ["Water, 10,001 to 20,000 gallons", 2100],
    ["Rate change", 400],
  ]);
});

test("half a month, an outage and a larger meter each have their own part", () => {
  const usual = billOn(richland, { usage: "1000" });
  const outages = [{ hours: 36, ofHours: 720, minimums: minimumsOf(usual.version, "water", HOME) }];
  const first = (changes) => explained(usual, billOn(richland, { usage: "1000", ...changes }))[0];
  expect(first({ days: 15, prorated: true })).toEqual(["Part of a period", -1050]);
  expect(first({ outages })).toEqual(["Credit for time without water", -105]);
  expect(first({ attributes: { meter_size: "1" } })[0]).toContain("Meter size");
});

test("the parts sum to the difference for any two bills, across versions and tariffs", () => {
  const tariffs = bundledTariffs().map((name) => parseTariff(tariffSource(name)));
  // Each tariff gains a second version with another utility's rates, which splits a period that spans it.
  const changing = tariffs.flatMap((tariff) =>
    tariffs.map((other) => ({
      ...tariff,
      versions: [
        tariff.versions.at(-1),
        { ...other.versions.at(-1), effective: "2026-06-15", split_by_days: true },
      ],
    })),
  );
  const figure = fc.nat(120_000).map(String);
  const yesOrNo = fc.constantFrom("yes", "no");
  const terms = fc.record(
    {
      start: fc.constantFrom("2026-04-01", "2026-06-01", "2026-08-01"),
      days: fc.integer({ min: 1, max: 45 }),
      prorated: fc.boolean(),
      usage: figure,
      sewerUsage: figure,
      lowestRateOnly: fc.boolean(),
      outages: fc
        .nat(900)
        .map((hours) => [{ hours, ofHours: 720, minimums: { minimum: "21.00" } }]),
      attributes: fc.record({
        meter_size: fc.constantFrom("5/8", "1", "2"),
        inside_city: yesOrNo,
        class: fc.constantFrom("residential", "commercial", "state_agency"),
        outside_city: yesOrNo,
        senior: yesOrNo,
        donates: yesOrNo,
        units: fc.constantFrom("1", "2"),
        carts: fc.constantFrom("1", "3"),
      }),
    },
    { requiredKeys: ["start", "usage", "attributes"] },
  );
  fc.assert(
    fc.property(fc.constantFrom(...changing), terms, terms, (tariff, ...both) => {
      const [before, after] = both.map((each) => orUnpriceable(() => billOn(tariff, each)));
      // A senior's discount can be more than a day or two of a class that the city has no minimum for.
      fc.pre(
        ![before, after].some(
          (each) => each instanceof Unpriceable && /discount/.test(each.message),
        ),
      );
      expect(sumCents(explainDifference(before, after))).toBe(after.cents - before.cents);
    }),
    { numRuns: 1000 },
  );
});

describe("in a city", () => {
  const city = parseTariff(tariffSource("example-city"));
  const attributes = { outside_city: "no", senior: "no", donates: "no", units: "1", carts: "1" };
  const usual = billOn(city, { usage: "6000", sewerCap: "5000", attributes });
  const against = (changes) =>
    explained(usual, billOn(city, { usage: "6000", sewerCap: "5000", attributes, ...changes }));

  test("a second cart, its tax, a discount and a gift are each named", () => {
    const parts = against({
      attributes: { ...attributes, carts: "2", senior: "yes", donates: "yes" },
    });
    expect(parts).toEqual([
      ["Senior discount", -500],
      [expect.stringMatching(/^Garbage/), 1940],
      ["Sales tax (8.25%)", 160],
      ["Gift to the fire department", 200],
    ]);
  });

  test("a new irrigation meter is its own charge and its own water", () => {
    const meters = [
      { use: "main", size: "5/8", usage: "6000" },
      { use: "irrigation", size: "5/8", usage: "3000" },
    ];
    expect(against({ usage: "9000", meters }).map(([, cents]) => cents)).toEqual([1665, 1200]);
  });
});
