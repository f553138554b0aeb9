import { expect, test } from "vitest";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { quoteConnection } from "@/lib/rates/quotes/quote";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";
import { asWritten, parseTariff, toYaml } from "@/lib/rates/tariff/parse";
import { tariffSource } from "@/testing/office";
import { calculate } from "./adjustments";

function applied(name, kind, typed, change = (source) => source) {
  const source = change(tariffSource(name));
  const written = asWritten(source);
  const clause = parseTariff(source).versions[0].clauses.find((clause) => clause.kind === kind);
  const result = calculate(written.versions[0], clause, typed);
  const version =
    result.version && parseTariff(toYaml({ ...written, versions: [result.version] })).versions[0];
  const charge = (role) => version.charges.find((charge) => charge.role === role);
  return { ...result, version, charge, firstTier: () => charge("gallonage").tiers[0].price };
}

test.each([
  ["trinity", "20", "2.25"],
  ["monarch", "30%", "8.95"],
])("%s's temporary rate at a cut of %s is %s", (name, cut, rate) => {
  expect(applied(name, "temporary_rate", { cut }).firstTier()).toBe(rate);
});

test.each([
  ["10", "4.28", "L = 0.1"],
  ["22", "4.53", "L = 0.22, capped at 0.15"],
])("Trinity passes $3.85 through at %s%% loss as %s", (loss, rate, step) => {
  const { charge, working } = applied("trinity", "pass_through_rate", { price: "$3.85", loss });
  expect([charge("pass_through").price, working[0]]).toEqual([rate, step]);
});

test("Monarch passes a rise of $0.50 through at 12% loss", () => {
  const { firstTier, working } = applied("monarch", "pass_through_change", {
    change: "0.50",
    loss: "12",
  });
  expect([firstTier(), working[1]]).toEqual(["7.94", "AG = $7.37 + $0.50 ÷ (1 − 0.12) = $7.94"]);
});

test("a pass-through on part of the water adds $0.25 to the rate and $0.75 to the minimum", () => {
  const typed = { newCost: "58,000", oldCost: "52,000", gallons: "24,000,000", included: "3" };
  const { firstTier, charge } = applied("trinity", "partial_pass_through", typed);
  expect([firstTier(), charge("minimum").amount.values["5/8"]]).toEqual(["2.25", "20.75"]);
});

test.each([
  ["6000", "7.62"],
  ["24000", "7.87"], // capped at 2% of $600,000
])("franchise fees of %s on 24 million gallons make Monarch's first tier %s", (fees, rate) => {
  expect(
    applied("monarch", "franchise_pass_through", {
      fees,
      revenue: "600000",
      gallons: "24000000",
    }).firstTier(),
  ).toBe(rate);
});

test("$4,800 more of testing among 1,000 connections is 40 cents a month", () => {
  const { charge } = applied("monarch", "testing_surcharge", {
    increase: "4800",
    connections: "1000",
  });
  expect(charge("minimum").amount.values["5/8"]).toBe("49.09");
});

test.each([
  [
    "equity_buy_in",
    {
      assets: "20000000",
      depreciation: "5000000",
      debt: "3000000",
      developers: "1000000",
      grants: "500000",
      members: "2000",
    },
    5250,
  ],
  ["impact_fee", { cost: "1200000", connections: "400" }, 3000],
])("%s is quoted at its new figure, and the other is not", (kind, typed, fee) => {
  const { version } = applied("wimberley", kind, typed);
  const request = readQuoteRequest(loadTariff("wimberley").tariff, version, {
    meter_size: "5/8",
  }).value;
  expect(quoteConnection(version, request).cents / 100).toBe(6974 - 5098 + fee);
});

test.each([
  ["temporary_rate", { cut: "100" }, "below 100"],
  ["pass_through_change", { change: "-9", loss: "0" }, "below zero"],
  ["partial_pass_through", { newCost: "1", oldCost: "1", gallons: "0", included: "0" }, "above 0"],
])("%s with %j is refused", (kind, typed, cause) => {
  expect(applied("monarch", kind, typed).errors[0].message).toContain(cause);
});
