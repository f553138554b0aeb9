import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure, parseFigure } from "@/lib/core/numbers";
import { kindOf, type WrittenCharge } from "@/lib/rates/kinds/registry";
import { mapValue, priceForEach, type Value } from "@/lib/rates/terms/attributes";

// Fills in one kind of customer's prices from everyone else's, as "outside the city pays 1.5 times" asks.

export interface Multiple {
  attribute: string;
  /** All of the attribute's values, and the one whose prices are filled in. */
  values: readonly string[];
  target: string;
  times: Figure;
}

/** Half up, to the cent or to as many places as the price itself has. */
function timesPrice(price: Figure, times: Figure): Figure {
  const places = Math.max(2, price.split(".")[1]?.length ?? 0);
  return parseFigure(price) === undefined ? price : new Decimal(price).times(times).toFixed(places);
}

function multiplied(value: Value, times: Figure): Value {
  return mapValue(value, (leaf) => {
    if (typeof leaf === "string") return timesPrice(leaf, times);
    const each = priceForEach(leaf);
    return {
      ...leaf,
      formula: each
        ? `${timesPrice(each.price, times)} * ${each.count}`
        : `(${leaf.formula}) * ${times}`,
    };
  });
}

/** The value for accounts whose attribute is `key`, with no table by that attribute left in it. */
function valueWhere(value: Value, attribute: string, key: string): Value {
  if (typeof value === "string" || "formula" in value) return value;
  if (value.by === attribute) return valueWhere(value.values[key] ?? "", attribute, key);
  const values = Object.entries(value.values).map(
    ([name, inner]) => [name, valueWhere(inner, attribute, key)] as const,
  );
  return { by: value.by, values: Object.fromEntries(values) };
}

/** A copy of the charge. Doing it again with another multiplier starts from the same base prices. */
export function withMultiple(
  charge: WrittenCharge,
  { attribute, values, target, times }: Multiple,
): WrittenCharge {
  const copy = structuredClone(charge);
  const base = mustExist(values.find((value) => value !== target));
  kindOf(copy).reprice?.(copy, (price) => {
    const priceFor = (key: string) =>
      key === target
        ? multiplied(valueWhere(price, attribute, base), times)
        : valueWhere(price, attribute, key);
    return { by: attribute, values: Object.fromEntries(values.map((key) => [key, priceFor(key)])) };
  });
  return copy;
}
