import { expect, test } from "vitest";
import { tariffSource } from "@/testing/office";
import { checkTariff } from "./check";
import { differences } from "./compare";
import { parseTariff } from "./parse";

function findings(name, from = "", to = "") {
  const tariff = parseTariff(tariffSource(name).replace(from, to));
  return checkTariff(tariff, tariff.versions[0]).map(
    ({ level, message }) => `${level}: ${message}`,
  );
}

test("Monarch's 3-inch and 6-inch figures are found", () => {
  expect(findings("monarch")).toEqual([
    "error: A 3-inch meter pays $70.35, less than the $389.52 of a 2-inch one.",
    expect.stringMatching(/^warning: A 3-inch meter pays \$70\.35.* 15 × \$48\.69 is \$730\.35/),
    expect.stringMatching(
      /^warning: A 6-inch meter pays \$2,525\.67.* 50 × \$48\.69 is \$2,434\.50/,
    ),
  ]);
});

test.each(["richland", "trinity", "stone-hedge", "wimberley"])("%s has nothing to find", (name) =>
  expect(findings(name)).toEqual([]),
);

test.each([
  ["wimberley", "3: 576.00", "3: 756.00", "16 × $36.00 is $576.00"],
  ["wimberley", "5/8: 36.00", "5/8: 3.60", "A 5/8-inch meter pays $3.60"],
  ["wimberley", "price: 7.00", "price: 0.70", "out of order"],
  ["wimberley", "percent: 0.5", "percent: 1", "0.5% for a member-owned"],
  ["wimberley", "ownership: member", "ownership: investor", "not the larger of two"],
  ["richland", "percent: 1\n", "percent: 0.5\n", "1% for an investor-owned"],
  ["richland", "percent: 5", "percent: 12", "up to 10%"],
  ["richland", "amount: 50.00", "amount: 75.00", "over the Texas cap of $50.00"],
  ["richland", "days: 16", "days: 10", "at least 16 days"],
])("%s with %j as %j is found", (name, from, to, finding) => {
  expect(findings(name, from, to).join("\n")).toContain(finding);
});

test("a comparison names each figure that changed", () => {
  const source = tariffSource("wimberley");
  const [before, after] = [
    source,
    source.replace("1: 90.00", "1: 95.00").replace("price: 5.00", "price: 5.50"),
  ].map((text) => parseTariff(text).versions[0]);
  expect(differences(before, after)).toEqual([
    { what: "Service Availability Charge, 1-inch", before: "90.00", after: "95.00" },
    { what: "Gallonage Charge, tier 2, price", before: "5.00", after: "5.50" },
  ]);
});
