import { expect, test } from "vitest";
import { loadTariff } from "@/lib/utilities/tariff-files";
import { toDollars } from "./numbers";
import { quoteConnection } from "./quote";
import { followUpQuestions, readQuoteRequest } from "./quote-questions";

function quote(name, typed) {
  const { tariff } = loadTariff(name);
  const [version] = tariff.versions;
  return quoteConnection(
    version,
    readQuoteRequest(tariff, version, { meter_size: "5/8", ...typed }).value,
  );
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
