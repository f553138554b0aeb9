import { Refusal } from "@/lib/core/refusal";
import type { Unit } from "@/lib/rates/terms/units";
import { Cells } from "./cells";
import type { Field } from "./mapping";
import type { Table } from "./rows";

// A file in another unit of volume than the tariff's would bill wrongly if it were taken as it is.

const NAMES: [RegExp, Unit | "other"][] = [
  [/(?<![a-z])[ch]cf|hundreds? (of )?cubic f/i, "ccf"],
  [/kgal|(thousands?|1,?000'?s?) (of )?gal/i, "kgal"],
  [/(hundreds?|100'?s?) (of )?gal|cubic[ _]f|(?<![a-z])cu\.? ?ft/i, "other"],
  [/(?<![a-z])gal(s|lons?)?(?![a-z])/i, "gallon"],
];

export const unitNamedIn = (text: string) => NAMES.find(([pattern]) => pattern.test(text))?.[1];

export const wrongUnit = (what: string, unit: Unit) =>
  `${what} is in another unit than the tariff, which is in ${unit === "gallon" ? "gallons" : unit}. Convert the figures, and change it.`;

/** A title may speak of gallons in passing, so only another unit counts. */
export const titleInOtherUnit = ({ title = "" }: Table, unit: Unit) =>
  ![unit, "gallon", undefined].includes(unitNamedIn(title.slice(0, 2000)))
    ? wrongUnit("By its title, the file", unit)
    : undefined;

export const UNIT_FIELD: Field = {
  name: "usage_unit",
  label: "Unit of the use",
  aliases: ["unit", "uom", "unit of measure"],
};

export function refuseOtherUnit(cells: Cells, unit: Unit): void {
  const text = cells.optional(UNIT_FIELD.name);
  if (
    text &&
    (unitNamedIn(text) ??
      (/^(cf|m3|kl|l)$/i.test(text) && unit !== "kilolitre" ? "other" : unit)) !== unit
  )
    throw new Refusal(wrongUnit(`"${text}"`, unit), UNIT_FIELD.name);
}
