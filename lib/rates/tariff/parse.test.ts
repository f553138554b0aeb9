import { expect, test } from "vitest";
import { tariffSource } from "@/testing/office";
import { parseTariff } from "./parse";
import { resolveNote } from "./resolve-note";

const source = tariffSource("wimberley");

test("figures keep the digits that were written", () => {
  expect(
    parseTariff(source.replace("price: 3.00", "price: 1.10")).versions[0].charges[1].tiers[0].price,
  ).toBe("1.10");
});

test("a policy that the tariff omits is the Texas default, and says so", () => {
  expect(parseTariff(source).versions[0].policies.due_date).toMatchObject({
    days: 16,
    isDefault: true,
  });
  expect(parseTariff(tariffSource("richland")).versions[0].policies.due_date).toMatchObject({
    section: "2.06",
    isDefault: false,
  });
});

test.each([
  ["price: 5.00", "price: $5", "write a number such as 12.50"],
  ["price: 5.00", "price: -5.00", "write a number such as 12.50"],
  ["up_to: 10000", "up_to: 4000", "must be above the one before"],
  ["{ price: 15.00 }", "{ up_to: 90000, price: 15.00 }", "the last tier has no upper limit"],
  [
    "of: [minimum, gallonage]",
    "of: [minimum, assessment]",
    '"assessment" is not a charge listed above',
  ],
  ["inside_city: [yes]", "in_town: [yes]", '"in_town" is not an attribute'],
  ["effective: 2024-04-01", "effective: April", "write a date"],
  ["percent: 3", "percent: 3: 4", "Nested mappings"],
])("changing %j to %j is refused with its line", (from, to, cause) => {
  const line = source.slice(0, source.indexOf(from)).split("\n").length;
  expect(() => parseTariff(source.replace(from, to))).toThrow(
    new RegExp(`Line ${line}: .*${cause}`),
  );
});

test("a misspelled key is refused, not ignored", () => {
  expect(() => parseTariff(source.replace("refundable: yes", "refundible: yes"))).toThrow(
    "refundible",
  );
});

test("a size with no price is refused when the tariff is read, not when a bill needs it", () => {
  expect(() => parseTariff(source.replace(/ +8: 2880.00\n/, ""))).toThrow(
    "no figure for meter_size 8",
  );
});

test("resolving a note corrects its figure", () => {
  const change = {
    effective: "2021-01-01",
    noteId: "three_inch_minimum",
    resolution: "Per the order",
    figure: "730.35",
  };
  const [version] = parseTariff(resolveNote(tariffSource("monarch"), change)).versions;
  expect(version.charges[0].amount.values["3"]).toBe("730.35");
  expect(version.notes[0].resolution).toBe("Per the order");
});
