import { expect, test } from "vitest";
import { english } from "@/lib/platform/i18n/catalogs";
import { mostInWords, quotedTotal } from "@/lib/platform/i18n/fees";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { finalQuote } from "./final-quote";
import { quoteConnection } from "./quote";
import { readQuoteRequest, UNANSWERED } from "./quote-questions";

function asked(name, typed) {
  const { tariff } = loadTariff(name);
  const [version] = tariff.versions;
  return [version, readQuoteRequest(tariff, version, { meter_size: "5/8", ...typed }).value];
}

// Wimberley's standard $6,974 is 5,098 + 595 + 180 + 75 + 26 + 1,000. Trinity's deposit is $50.
test.each([
  ["wimberley", {}, "$6,974.00", undefined],
  ["wimberley", { box_in_place: "no" }, "At least $6,379.00", undefined],
  ["wimberley", { capacity_paid: "unsure" }, "At least $1,876.00", "It could come to $6,974.00."],
  [
    "wimberley",
    UNANSWERED,
    "At least $1,180.00",
    "It could come to $6,974.00, plus any work at cost.",
  ],
  ["wimberley", { special_demand: "unsure" }, "At least $6,974.00", undefined],
  ["trinity", { good_credit: "unsure" }, "At least $650.00", "It could come to $700.00."],
  ["trinity", { good_credit: "yes", age_65: "unsure" }, "$650.00", undefined],
  ["trinity", { recent_debt: "unsure" }, "$700.00", undefined],
])("%s %j comes to %s", (name, typed, total, most) => {
  const quote = quoteConnection(...asked(name, typed));
  expect([quotedTotal(english, quote), mostInWords(english, quote)]).toEqual([total, most]);
});

test("staff charge an unsure fee at the tariff's price, or not at all", () => {
  const price = (deposit) =>
    finalQuote(...asked("trinity", { good_credit: "unsure" }), { cents: { deposit } }).cents;
  expect([price(5000), price(0)]).toEqual([70_000, 65_000]);
  for (const wrong of [undefined, 7500]) expect(() => price(wrong)).toThrow("Enter $50.00 if the");
});

test("a line is not priced while its free feet are in doubt", () => {
  const line = asked("richland", { extension_feet: "350", platted: "unsure" });
  expect(quoteConnection(...line).items.at(-1).working).toMatchObject({ free: 0, mayBeFree: 200 });
  expect(() =>
    finalQuote(...line, { cents: { meter_installation: 10_000, extension: 350_000 } }),
  ).toThrow("Correct their answers");
});
