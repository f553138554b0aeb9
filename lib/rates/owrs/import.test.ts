// Invented tariffs in the Open Water Rate Specification. `npm run conformance` checks real ones.
import { expect, test } from "vitest";
import { toDollars } from "@/lib/core/numbers";
import { englishFor } from "@/lib/platform/i18n/catalogs";
import { lineArithmetic, lineName } from "@/lib/platform/i18n/lines";
import { readTariffFile } from "@/lib/platform/office/tariff-files";
import { orRefuse } from "@/lib/platform/tables/cells";
import { linesOf } from "@/lib/records/bills/lines";
import {
  addAccount,
  bill,
  billed,
  liveBills,
  read,
  scratchFile,
  testOffice,
} from "@/testing/office";
import { readUse } from "../inputs";
import { priceMonth } from "../price";
import { attributesFor } from "../questions";

const file = (fields, metadata = "") =>
  `metadata:\n  effective_date: 7/1/2017\n  utility_name: Example\n${metadata}rate_structure:\n  RESIDENTIAL_SINGLE:\n${fields.replace(/^\s*/gm, "    ")}\n`;

const imported = (source) => readTariffFile("example.owrs", Buffer.from(source)).tariff;

function total(fields, typed) {
  const tariff = imported(file(fields));
  const [version] = tariff.versions;
  return toDollars(priceMonth(version, orRefuse(readUse(tariff, version, typed))).cents);
}

const TIERS = `tier_starts: [0, 15, 41]
  tier_prices: [2, 3, 5]
  commodity_charge: Tiered`;

const BUDGET = `gpcd_commodity: 55
  indoor_commodity: hhsize*gpcd*days_in_period*(1/748)
  outdoor_commodity: .5*irr_area
  budget_commodity: indoor+outdoor
  tier_starts_commodity: [0, indoor, 100%, 150%]
  tier_prices_commodity: [1, 2, 4, 8]
  commodity_charge: Budget
  bill: commodity_charge`;

const BY_SIZE_AND_ZONE = `service_charge: {depends_on: [meter_size, zone], values: {'5/8"|A': 10, '1|1/2"|A': 30, '1|1/2"|B': 35}}
  bill: service_charge`;

const RAGGED = `tier_starts: {depends_on: season, values: {Summer: [0, 11], Winter: [0]}}
  tier_prices: {depends_on: season, values: {Summer: [1, 9], Winter: [2]}}
  commodity_charge: Tiered
  bill: commodity_charge`;

test.each([
  [
    "a start is the first unit at its price",
    `${TIERS}\nbill: commodity_charge`,
    { usage: "15" },
    "31.00",
  ],
  [
    "only what the bill names is charged",
    `${TIERS}\nfee: 99\nservice_charge: 10\nbill: service_charge`,
    { usage: "15" },
    "10.00",
  ],
  [
    "fields come in any order",
    "bill: a+b\nb: rate*usage_ccf\nrate: 1.10\na: [4]",
    { usage: "3" },
    "7.30",
  ],
  ["a credit is taken off", "a: 10\nb: 2.5\nbill: a-b+(0.5*usage_ccf)", { usage: "2" }, "8.50"],
  [
    "a factor on the bill is a percent",
    `${TIERS}\ns: 12\nbill: 1.02*(s+commodity_charge)`,
    { usage: "14" },
    "40.80",
  ],
  [
    "a factor below one scales each charge",
    `${TIERS}\ns: 12\nbill: (s+commodity_charge)*0.5`,
    { usage: "14" },
    "20.00",
  ],
  [
    "a tax on other charges is a percent",
    `${TIERS}\ns: 12\ntax: .1*(s+commodity_charge)\nbill: s+commodity_charge+tax`,
    { usage: "14" },
    "44.00",
  ],
  [
    "a number of the account's multiplies",
    `${TIERS}\nbill: commodity_charge*units`,
    { usage: "1", units: "3" },
    "6.00",
  ],
  [
    "keys are joined with bars, as a size may be",
    BY_SIZE_AND_ZONE,
    { usage: "0", meter_size: '1|1/2"', zone: "b" },
    "35.00",
  ],
  ["a season may have fewer tiers", RAGGED, { usage: "12", season: "winter" }, "24.00"],
  ["or more", RAGGED, { usage: "12", season: "Summer" }, "28.00"],
  // Indoors 8.82 is 9; outdoors 2.5 is 2; 150% of 11 is 16.5, so 16.
  [
    "a budget rounds its terms and starts half to even",
    BUDGET,
    { usage: "17", hhsize: "4", days_in_period: "30", irr_area: "5" },
    "41.00",
  ],
  [
    "a second tiered charge has tiers of its own",
    `${TIERS}\ndrought_charge: Tiered\ntier_starts_drought: [0, 2]\ntier_prices_drought: [0, 10]\nbill: commodity_charge+drought_charge`,
    { usage: "2" },
    "14.00",
  ],
])("%s", (_, fields, typed, expected) => expect(total(fields, typed)).toBe(expected));

test("a gap in a table, or a missing number, is refused and not taken as zero", () => {
  expect(() => total(BY_SIZE_AND_ZONE, { usage: "0", meter_size: "5/8", zone: "B" })).toThrow(
    'no figure for zone "B"',
  );
  expect(() => total(BUDGET, { usage: "1", days_in_period: "30", irr_area: "5" })).toThrow(
    "is needed",
  );
});

const LONG_CHAIN = Array.from(
  { length: 11 },
  (_, at) =>
    `f${at}: ${Array(9)
      .fill(`f${at + 1}`)
      .join("+")}`,
).join("\n");

test.each([
  ["a: b+1\nb: a*2\nbill: a", /Line 6: .*a is circular: a → b → a/],
  ["bill: usage_ccf*usage_ccf", /bill depends on use in a way/],
  ["bill: service_charge", /needs service_charge, which the class does not define/],
  ["a: process.exit(1)\nbill: a", /Line 6: .*a cannot be read: a formula may hold only/],
  ["a: 1/0\nbill: a", /divides by zero/],
  [`a: ${"(".repeat(5000)}1${")".repeat(5000)}\nbill: a`, /at most 20 brackets deep/],
  [`${LONG_CHAIN}\nf11: x\nbill: f0`, /rests on too many other fields/],
  ["a: {depends_on: area, area_starts: [0, 9], values: [1, 2]}\nbill: a", /a is not a table of/],
  [
    "tier_starts: [0, 9]\ntier_prices: [1]\ncommodity_charge: Tiered\nbill: commodity_charge",
    /different number of tier starts/,
  ],
  [
    "tier_starts: [0, 9, 4]\ntier_prices: [1, 2, 3]\ncommodity_charge: Tiered\nbill: commodity_charge",
    /Line 6: .*tier_starts is out of order/,
  ],
  ["a: [1\nbill: a", /Line \d+: /],
  ["a: &a [*a]\nbill: a", /Line 6: .*alias/],
])("broken file %# is refused with its line and cause", (fields, message) => {
  expect(() => imported(file(fields))).toThrow(message);
});

test("aliases that multiply are refused", () => {
  const levels = Array.from(
    { length: 30 },
    (_, at) => `a${at + 1}: &a${at + 1} [${Array(9).fill(`*a${at}`)}]`,
  );
  expect(() => imported(file(["a0: &a0 [1]", ...levels, "bill: a30"].join("\n")))).toThrow(
    /Line 7: .*alias/i,
  );
});

test("a class that cannot be expressed is refused by name, and the others are priced", () => {
  const tariff = imported(`${file("bill: 5")}  ODD:\n    bill: usage_ccf*usage_ccf\n`);
  const price = (customerClass) =>
    priceMonth(tariff.versions[0], { usage: "1", attributes: { class: customerClass } }).cents;
  expect(price("residential_single")).toBe(500);
  expect(() => price("odd")).toThrow("Line 8: ODD: bill depends on use");
});

test("a two-month budget tariff in CCF is billed by the same run, and worded in its own unit", () => {
  const { source } = readTariffFile(
    "example.owrs",
    Buffer.from(
      file(`service_charge: 40\n${BUDGET}+service_charge`, "  bill_frequency: Bi-Monthly\n"),
    ),
  );
  const office = testOffice(scratchFile(source, "example.yaml"));
  const terms = {
    class: "residential_single",
    location: { attributes: { hhsize: "2", irr_area: "4" } },
  };
  const [old, recent] = [
    addAccount(office, terms),
    addAccount(office, { ...terms, openedOn: "2026-01-31", isNewService: true }),
  ];
  expect(bill(office, "2026-02-05").map(({ exception }) => exception)).toEqual([
    undefined,
    undefined,
  ]);
  read(office, old, { "2026-03-02": 10 });
  read(office, recent, { "2026-03-02": 0 });
  expect(bill(office, "2026-03-03")[0].exception).toBeUndefined();
  // Sixty days give two people 9 CCF indoors. Thirty days are half of a period.
  expect([billed(office, old), billed(office, recent)]).toEqual([[[10, "51.00"]], [[0, "20.00"]]]);
  const words = englishFor(office);
  expect(
    linesOf(office, liveBills(office, old)[0].id).map(
      (line) => `${lineName(words, line)}: ${lineArithmetic(words, line)}`,
    ),
  ).toEqual([
    "Minimum charge: 2 months",
    "Water, first 9 CCF: 9 CCF × $1.00",
    "Water, 10 to 11 CCF: 1 CCF × $2.00",
  ]);
});

test("a season comes from the month of use, and is held until its months are set", () => {
  const tariff = imported(file(RAGGED));
  const july = { start: "2026-07-01", end: "2026-08-01" };
  expect(attributesFor(tariff, july, {})).toEqual({});
  tariff.attributes.season.months = { Summer: [5, 6, 7], Winter: [8] };
  expect(attributesFor(tariff, july, {})).toEqual({ season: "Summer" });
});
