import { describe, expect, test } from "vitest";
import { toDollars } from "@/lib/core/numbers";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { finalQuote } from "./final-quote";
import { quoteConnection } from "./quote";
import { followUpQuestions, readQuoteRequest } from "./quote-questions";
import { restartFee } from "./service-fees";

function quote(name, typed, price = quoteConnection) {
  const { tariff } = loadTariff(name);
  const [version] = tariff.versions;
  return price(version, readQuoteRequest(tariff, version, { meter_size: "5/8", ...typed }).value);
}

test.each([
  ["wimberley", {}, "6974.00"],
  ["wimberley", { meter_size: "1" }, "14296.00"],
  ["wimberley", { kind: "transfer" }, "60.00"],
  ["wimberley", { kind: "transfer", easement_on_file: "yes" }, "34.00"],
  ["wimberley", { capacity_paid: "yes" }, "1876.00"],
  ["richland", { meter_size: "3/4" }, "650.00"],
  ["richland", { meter_size: "1" }, "680.00"],
  ["richland", { meter_size: "1-1/2" }, "835.00"],
  ["trinity", {}, "700.00"],
  ["monarch", {}, "750.00"],
  ["stone-hedge", {}, "650.00"],
  ["trinity", { age_65: "yes" }, "650.00"],
  ["monarch", { age_65: "yes" }, "700.00"],
  ["stone-hedge", { age_65: "yes" }, "600.00"],
  ["monarch", { age_65: "yes", recent_debt: "yes" }, "750.00"],
  ["monarch", { good_credit: "yes" }, "700.00"],
  ["monarch", { class: "commercial", meter_size: "1", usage: "20000" }, "658.28"],
])("%s %j costs %s", (name, typed, total) =>
  expect(toDollars(quote(name, typed).cents)).toBe(total),
);

test("Wimberley's standard quote is the six lines of its sample", () => {
  const { items } = quote("wimberley", {});
  expect(items.map((item) => item.cents / 100)).toEqual([5098, 595, 180, 75, 26, 1000]);
  expect(items.filter((item) => item.fee.refundable).map((item) => item.fee.id)).toEqual([
    "membership",
  ]);
});

test("fixed, capped and at-cost items are told apart", () => {
  expect(quote("richland", {}).items.map((item) => item.basis)).toEqual([
    "fixed",
    "capped",
    "fixed",
  ]);
  expect(quote("wimberley", { meter_size: "1" }).items[1]).toMatchObject({
    basis: "at_cost",
    cents: null,
  });
});

test("only questions that can change the cost are asked", () => {
  const asked = (name, answers) =>
    followUpQuestions(loadTariff(name).tariff.versions[0], answers).map((q) => q.name);
  expect(asked("wimberley", { kind: "transfer" })).toEqual(["easement_on_file"]);
  expect(asked("richland", { kind: "new_tap", class: "commercial" })).toEqual(["good_credit"]);
});

const item = ({ items }, id) => items.find(({ fee }) => fee.id === id);
const LINE = { extension_feet: "350", platted: "yes" };

test.each([
  ["richland", LINE, 150],
  ["stone-hedge", LINE, 150],
  ["richland", { ...LINE, extension_feet: "200" }, 0],
  ["richland", { ...LINE, developer_default: "yes" }, 350],
  ["richland", { ...LINE, platted: "no" }, 350],
  ["richland", { ...LINE, class: "commercial" }, 350],
  ["monarch", LINE, 350],
])("%s %j leaves the applicant %i feet to pay for", (name, typed, feet) => {
  const { working, cents } = item(quote(name, typed), "extension");
  expect([working.feet - working.free, cents]).toEqual([feet, feet === 0 ? 0 : null]);
});

test.each([
  ["richland", LINE, undefined, []],
  ["richland", { meters: "2" }, undefined, []],
  ["richland", { class: "commercial" }, undefined, []],
  ["richland", { meters: "3" }, "meters", ["facilities", "income_tax"]],
  ["richland", { subdivides: "yes" }, "subdivides", ["facilities", "income_tax"]],
  [
    "richland",
    { ...LINE, class: "commercial" },
    "business_extension",
    ["facilities", "income_tax"],
  ],
  ["richland", { special_demand: "yes" }, "special_demand", ["facilities"]],
  ["stone-hedge", { subdivides: "yes" }, "subdivides", ["facilities"]],
  ["wimberley", { subdivides: "yes" }, "subdivides", ["investigation", "facilities"]],
])("%s %j is reviewed for %s", (name, typed, reason, added) => {
  const quoted = quote(name, typed);
  expect(quoted.review?.reason).toBe(reason);
  expect(["investigation", "facilities", "income_tax"].filter((id) => item(quoted, id))).toEqual(
    added,
  );
});

test("a master meter pays by its connections or its equivalents, whichever is more", () => {
  const fees = (connections) => {
    const quoted = quote("wimberley", { meter_size: "1", connections });
    return ["membership", "equity_buy_in", "district"].map((id) => item(quoted, id).cents / 100);
  };
  expect(fees("2")).toEqual([450, 12_745, 1000]);
  expect(fees("4")).toEqual([720, 20_392, 1000]);
});

test.each(["0", "1.5", "-2", "many", "10001"])("%s meters is refused by name", (meters) => {
  const { tariff } = loadTariff("richland");
  const { problems } = readQuoteRequest(tariff, tariff.versions[0], { meter_size: "5/8", meters });
  expect(problems).toMatchObject([{ field: "meters", cause: "not_a_count" }]);
});

describe("priced by staff", () => {
  const priced = (name, typed, costs) =>
    quote(name, typed, (version, request) => finalQuote(version, request, costs));
  const cents = { meter_installation: 8000, extension: 700_000, facilities: 90_000 };

  test.each([
    [{}, "3000.00"], // $7,000 × 150 ÷ 350
    [{ oversizingCents: 140_000 }, "2400.00"],
    [{ oversizingCents: 140_000, sharedBy: 3 }, "800.00"],
  ])("a $7,000 line with %j costs the home %s", (costs, share) => {
    expect(toDollars(item(priced("richland", LINE, { cents, ...costs }), "extension").cents)).toBe(
      share,
    );
  });

  test("a developer's $7,900 is grossed up to $10,000 at 21%", () => {
    const quoted = priced("richland", { ...LINE, subdivides: "yes" }, { cents, taxPercent: "21" });
    expect(item(quoted, "income_tax").cents).toBe(210_000);
    expect(toDollars(quoted.cents)).toBe("10630.00"); // with the tap, installation and deposit
  });

  test.each([
    [{}, { cents: {} }, "Enter the actual cost of the Meter Installation Fee"],
    [{}, { cents: { meter_installation: 10_001 } }, "at most $100.00"],
    [LINE, { cents, oversizingCents: 700_001 }, "cannot be more"],
    [{ subdivides: "yes" }, { cents }, "income tax rate"],
  ])("%j with %j is refused", (typed, costs, message) => {
    expect(() => priced("richland", typed, costs)).toThrow(message);
  });

  test("an impact fee replaces the buy-in, and neither is paid twice", () => {
    const costs = { cents: { impact: 300_000 } };
    expect(toDollars(priced("wimberley", {}, costs).cents)).toBe("4876.00");
    expect(toDollars(priced("wimberley", { capacity_paid: "yes" }, costs).cents)).toBe("1876.00");
  });
});

test.each([
  ["monarch", 4, "194.76"],
  ["monarch", 8, "292.14"],
  ["monarch", 0, "50.00"],
  ["monarch", 13, "50.00"],
  ["richland", 4, "25.00"],
  ["wimberley", 4, "50.00"],
])("restarting at %s after %i months costs %s", (name, months, fee) => {
  const [version] = loadTariff(name).tariff.versions;
  expect(
    toDollars(restartFee(version, { meter_size: "5/8", class: "residential" }, months).cents),
  ).toBe(fee);
});
