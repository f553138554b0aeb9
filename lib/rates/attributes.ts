import type { Figure } from "./numbers";

/** What a tariff knows of an account: `meter_size`, `class`, and any that the tariff declares. */
export type Attributes = Readonly<Record<string, string>>;

/** A figure, or a table that chooses one by an attribute. Tables may nest. */
export type Value = Figure | { by: string; values: Record<string, Value> };

/** For each attribute named, the values that match. */
export type Condition = Record<string, string[]>;

export interface Conditional {
  when?: Condition;
  unless?: Condition;
}

/** The tariff has no answer for this account. The message says why, for staff. */
export class Unpriceable extends Error {}

export function valueFor(value: Value, attributes: Attributes): Figure {
  if (typeof value === "string") return value;
  const key = attributes[value.by] ?? "";
  const chosen = Object.hasOwn(value.values, key) ? value.values[key] : undefined;
  if (chosen === undefined) {
    throw new Unpriceable(
      `The tariff has no figure for ${value.by.replaceAll("_", " ")} "${key}".`,
    );
  }
  return valueFor(chosen, attributes);
}

export function matches(condition: Condition, attributes: Attributes): boolean {
  return Object.entries(condition).every(([name, values]) =>
    values.includes(attributes[name] ?? ""),
  );
}

export function applies({ when, unless }: Conditional, attributes: Attributes): boolean {
  return (!when || matches(when, attributes)) && !(unless && matches(unless, attributes));
}

/** Every mix of attributes that the given values can be looked up with. */
export function combinations(values: Value[], fixed: Attributes = {}): Attributes[] {
  const [first, ...rest] = values;
  if (first === undefined) return [fixed];
  if (typeof first === "string") return combinations(rest, fixed);
  return Object.entries(first.values)
    .filter(([key]) => (fixed[first.by] ?? key) === key)
    .flatMap(([key, inner]) => combinations([inner, ...rest], { ...fixed, [first.by]: key }));
}
