import { expect, test } from "vitest";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { priceMonth } from "./price";
import { usualAnswers } from "./questions";
import { blocksByCharge } from "./tier-bar";

function linesFor(usage) {
  const { tariff } = loadTariff("wimberley");
  const [version] = tariff.versions;
  return priceMonth(version, { usage, attributes: usualAnswers(tariff, version) }).lines;
}

test("use that stays in the first of several tiers has a bar, and use at one price has none", () => {
  const lines = linesFor("1000");
  expect(blocksByCharge(lines)).toHaveLength(1);
  expect(blocksByCharge(lines.map((line) => ({ ...line, upTo: null })))).toEqual([]);
});
