import { constant, Decimal, type Figure } from "@/lib/core/numbers";
import { evaluate, namesIn, parseFormula } from "./formula";

/** What a tariff knows of an account: `meter_size`, `class`, and any that the tariff declares. */
export type Attributes = Readonly<Record<string, string>>;

export interface ValueTable {
  by: string;
  values: Record<string, Value>;
}

/** Its names are attributes that are numbers, or are defined in `where`. */
export interface ValueFormula {
  formula: string;
  where?: Record<string, Value>;
}

/** A figure, a table that chooses one by an attribute, or a formula. They may nest. */
export type Value = Figure | ValueTable | ValueFormula;

/** For each attribute named, the values that match. */
export type Condition = Record<string, string[]>;

export interface Conditional {
  when?: Condition;
  unless?: Condition;
}

/** The tariff has no answer for this account. The message says why, for staff. */
export class Unpriceable extends Error {}

export const spaced = (name: string) => name.replaceAll("_", " ");

export const sentenceCase = (name: string) =>
  spaced(name).replace(/^./, (letter) => letter.toUpperCase());

const own = <T>(record: Readonly<Record<string, T>> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

/** The figure or formula that an account's attributes pick out of any tables. */
export function chosenFrom(value: Value, attributes: Attributes): Figure | ValueFormula {
  if (typeof value === "string" || "formula" in value) return value;
  const key = attributes[value.by] ?? "";
  const chosen = own(value.values, key);
  if (chosen === undefined && value.by === "meter_size" && !key)
    throw new Unpriceable("The tariff prices by meter size, and this account has no meter.");
  if (chosen === undefined)
    throw new Unpriceable(`The tariff has no figure for ${spaced(value.by)} "${key}".`);
  return chosenFrom(chosen, attributes);
}

function workOut(value: Value, attributes: Attributes): Decimal {
  const chosen = chosenFrom(value, attributes);
  if (typeof chosen === "string") return constant(chosen);
  const result = evaluate(parseFormula(chosen.formula), (name) => {
    const [defined, given] = [own(chosen.where, name), own(attributes, name)];
    if (defined !== undefined) return workOut(defined, attributes);
    if (!given) throw new Unpriceable(`The tariff needs this account's ${spaced(name)}.`);
    return new Decimal(given);
  });
  if (!result.abs().lt(1e12))
    throw new Unpriceable(`"${chosen.formula}" divides by zero or is absurd for this account.`);
  return result;
}

export function valueFor(value: Value, attributes: Attributes): Figure {
  const chosen = chosenFrom(value, attributes);
  return typeof chosen === "string"
    ? chosen
    : workOut(chosen, attributes).toDecimalPlaces(10).toFixed();
}

/** A formula such as `19.40 * carts`, as its price and the attribute that it counts. */
export function priceForEach({
  formula,
  where,
}: ValueFormula): { price: Figure; count: string } | undefined {
  const product = parseFormula(formula);
  if (product.kind !== "*") return undefined;
  const sides = [product.left, product.right];
  const price = sides.find((side) => side.kind === "number");
  const count = sides.find((side) => side.kind === "name");
  return price && count && own(where, count.name) === undefined
    ? { price: price.figure, count: count.name }
    : undefined;
}

export const partsOf = (value: Value): Value[] =>
  typeof value === "string"
    ? []
    : Object.values("formula" in value ? (value.where ?? {}) : value.values);

/** The attributes that a formula reads as numbers. */
export const numbersIn = ({ formula, where }: ValueFormula) =>
  namesIn(parseFormula(formula)).filter((name) => own(where, name) === undefined);

/** Every attribute that a value can depend on. */
export function attributesIn(value: Value): string[] {
  if (typeof value === "string") return [];
  return [
    ...new Set([
      ...("formula" in value ? numbersIn(value) : [value.by]),
      ...partsOf(value).flatMap(attributesIn),
    ]),
  ];
}

export function matches(condition: Condition, attributes: Attributes): boolean {
  return Object.entries(condition).every(([name, values]) =>
    values.includes(attributes[name] ?? ""),
  );
}

export function applies({ when, unless }: Conditional, attributes: Attributes): boolean {
  return (!when || matches(when, attributes)) && !(unless && matches(unless, attributes));
}

/** Every mix of attributes that the given values' tables can be looked up with. */
export function combinations(values: Value[], fixed: Attributes = {}): Attributes[] {
  const [first, ...rest] = values;
  if (first === undefined) return [fixed];
  if (typeof first === "string" || "formula" in first)
    return combinations([...partsOf(first), ...rest], fixed);
  return Object.entries(first.values)
    .filter(([key]) => (fixed[first.by] ?? key) === key)
    .flatMap(([key, inner]) => combinations([inner, ...rest], { ...fixed, [first.by]: key }));
}

/** The same tables, with each figure or formula at their ends replaced. */
export function mapValue(value: Value, change: (leaf: Figure | ValueFormula) => Value): Value {
  if (typeof value === "string" || "formula" in value) return change(value);
  const values = Object.entries(value.values).map(
    ([key, inner]) => [key, mapValue(inner, change)] as const,
  );
  return { by: value.by, values: Object.fromEntries(values) };
}

/** What some work comes to, or the reason that the tariff cannot say. */
export function orUnpriceable<T>(work: () => T): T | Unpriceable {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unpriceable) return error;
    throw error;
  }
}
