import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { addDays } from "@/lib/core/calendar";
import { Decimal, sumFigures } from "@/lib/core/numbers";
import { priceMonth, pricePeriod } from "./price";
import { priceCurveOf } from "./price-curve";
import { parseTariff } from "./tariff/parse";
import { isBlock, makeLine } from "./terms/line";

fc.configureGlobal({ seed: 20_240_401, numRuns: 400 });

const SIZES = ["5/8", "1", "2"];
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const figure = (most, places) =>
  fc.nat(most * 10 ** places).map((n) => new Decimal(n).div(10 ** places).toFixed());
const value = (figures) =>
  fc.oneof(
    figures,
    fc.tuple(figures, figures, figures).map((each) => ({
      by: "meter_size",
      values: Object.fromEntries(SIZES.map((size, index) => [size, each[index]])),
    })),
  );

const tiers = fc
  .tuple(
    fc.uniqueArray(fc.integer({ min: 1, max: 60_000 }), { maxLength: 6 }),
    fc.array(value(figure(30, 4)), { minLength: 7, maxLength: 7 }),
  )
  .map(([limits, prices]) =>
    [...limits.sort((a, b) => a - b), undefined].map((up_to, index) => ({
      up_to,
      price: prices[index],
    })),
  );

const per = fc.constantFrom("1", "100", "748", "1000");
const service = fc.constantFrom("water", "sewer");
const charge = fc.oneof(
  fc.record({ kind: fc.constant("fixed"), service, amount: value(figure(3000, 2)) }),
  fc.record({ kind: fc.constant("per_unit"), service, per, price: value(figure(10, 5)) }),
  fc.record({
    kind: fc.constant("tiered"),
    service,
    per,
    tiers,
    included: maybe(value(figure(20_000, 0))),
  }),
  fc.record({
    kind: fc.constant("percent"),
    percent: value(figure(15, 3)),
    unless: maybe(fc.constant({ class: ["wholesale"] })),
  }),
);

const version = fc.record({
  rounding: maybe(fc.constant({ method: "round_up", step: "1000", section: "1" })),
  split_by_days: fc.constantFrom("yes", "no"),
  charges: fc.tuple(tiers, fc.array(charge, { maxLength: 5 })).map(([tiers, rest]) =>
    [{ kind: "tiered", tiers }, ...rest].map((charge, index, all) => ({
      ...charge,
      id: `c${index}`,
      role: "surcharge",
      term: "Charge",
      section: "1",
      of:
        charge.kind === "percent"
          ? all.slice(0, index).map((_, earlier) => `c${earlier}`)
          : undefined,
    })),
  ),
});

/** Any valid tariff, by way of the real parser, and any account and period under it. */
const situation = fc.record({
  tariff: fc.array(version, { minLength: 1, maxLength: 2 }).map((versions) =>
    parseTariff(
      stringify(
        {
          format: 1,
          name: "Any",
          ownership: "public",
          versions: versions.map((v, index) => ({
            ...v,
            meter_sizes: SIZES,
            effective: ["2020-01-01", "2026-03-12"][index],
          })),
        },
        { aliasDuplicateObjects: false },
      ),
    ),
  ),
  attributes: fc.record({
    meter_size: fc.constantFrom(...SIZES),
    class: fc.constantFrom("residential", "wholesale"),
  }),
  period: fc
    .integer({ min: 1, max: 45 })
    .map((days) => ({ start: "2026-03-01", end: addDays("2026-03-01", days) })),
  prorated: fc.boolean(),
  lowestRateOnly: fc.boolean(),
});

const usage = fc.oneof(figure(100_000, 0), figure(100_000, 2), figure(1_000_000_000, 0));

const price = ({ tariff, period, prorated, ...use }, usage) =>
  pricePeriod(tariff, period, { ...use, usage }, prorated);

test("each tiered charge's quantities sum to the use", () => {
  fc.assert(
    fc.property(situation, usage, (given, usage) => {
      const blocks = price(given, usage).lines.filter(isBlock);
      expect(blocks.length).toBeGreaterThan(0);
      for (const { charge, version } of blocks) {
        const roundsUp = given.tariff.versions.find(
          ({ effective }) => effective === version,
        ).rounding;
        const expected = roundsUp ? String(Math.ceil(Number(usage) / 1000) * 1000) : usage;
        const siblings = blocks.filter(
          (line) => line.charge === charge && line.version === version,
        );
        expect(sumFigures(siblings.map((line) => line.quantity)).toFixed()).toBe(expected);
      }
    }),
  );
});

/** A line's cents by whole-number arithmetic that shares nothing with the rate module. */
function centsByHand({ quantity, price, per, days, ofDays }) {
  const scaled = (text) => BigInt(text.split(".")[0] + (text.split(".")[1] ?? "").padEnd(8, "0"));
  const top = scaled(quantity) * scaled(price) * 100n * BigInt(days ?? 1);
  const bottom = scaled(per) * 10n ** 8n * BigInt(ofDays ?? 1);
  return Number((2n * top + bottom) / (2n * bottom));
}

test("each line is its own arithmetic, and the lines sum to the total", () => {
  fc.assert(
    fc.property(situation, usage, (given, usage) => {
      const { lines, cents } = price(given, usage);
      expect(lines.map((line) => line.cents)).toEqual(lines.map(centsByHand));
      expect(cents).toBe(lines.map(centsByHand).reduce((a, b) => a + b));
    }),
  );
});

test("more use never costs less", () => {
  fc.assert(
    fc.property(situation, usage, fc.oneof(figure(2, 2), usage), (given, usage, more) => {
      expect(price(given, new Decimal(usage).plus(more).toFixed()).cents).toBeGreaterThanOrEqual(
        price(given, usage).cents,
      );
    }),
  );
});

test("a price curve gives the cents that pricing each line does", () => {
  const trimmings = fc.record({
    cap: maybe(figure(90_000, 1).map((most) => new Decimal(most).plus(9000).toFixed())),
    floor: maybe(figure(9000, 1)),
    role: fc.constantFrom("surcharge", "surcharge", "discount"),
  });
  const terms = fc.record({
    services: fc.constantFrom(undefined, ["water"], ["sewer"]),
    sewerUsage: maybe(figure(20_000, 2)),
    sewerCap: maybe(figure(20_000, 2)),
  });
  const anyUsage = fc.oneof(figure(70_000, 0), figure(70_000, 6), figure(999_999_999, 0));
  let answered = 0;
  fc.assert(
    fc.property(
      situation,
      fc.array(trimmings, { minLength: 6, maxLength: 6 }),
      terms,
      fc.array(anyUsage, { minLength: 8, maxLength: 8 }),
      ({ tariff: { versions }, attributes }, trimmed, terms, usages) => {
        const charges = versions[0].charges.map((charge, at) => ({ ...charge, ...trimmed[at] }));
        const version = { ...versions[0], charges };
        const use = { ...terms, attributes, usage: "0" };
        const curve = priceCurveOf(version, use);
        const limits = charges[0].tiers.flatMap(({ up_to }) => up_to ?? []);
        for (const usage of [...usages, ...limits]) {
          const cents = curve(usage);
          if (cents === undefined) continue;
          answered += 1;
          expect(cents, usage).toBe(priceMonth(version, { ...use, usage }).cents);
        }
      },
    ),
  );
  expect(answered).toBeGreaterThan(2000);
});

test("a line that is worked out in whole numbers has the cents that decimals give", () => {
  const source = fc.record({ role: fc.constantFrom("surcharge", "discount") });
  const quantity = fc.oneof(usage, figure(5000, 1), figure(1000, 9));
  const price = fc.oneof(figure(30, 2), figure(30, 3), figure(5, 8));
  const pers = fc.oneof(per, fc.constant("7.48"));
  fc.assert(
    fc.property(source, quantity, price, pers, (source, quantity, price, per) => {
      const sum = { kind: "tier", quantity: new Decimal(quantity), price, per };
      const centsWith = (share) => makeLine(source, "2026-01-01", { ...sum, share }).cents;
      expect(centsWith(undefined)).toBe(centsWith({ days: 1, ofDays: 1 }));
    }),
    { numRuns: 10_000 },
  );
});
