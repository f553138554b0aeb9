// One customer class of an OWRS file: its fields, read as values of our own format.
import { spaced, type Value } from "@/lib/rates/terms/attributes";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";

/** Something in a class that our format cannot say exactly. */
export class Inexpressible extends Error {
  readonly field: string;

  constructor(field: string, why: string) {
    super(`${field} ${why}`);
    this.field = field;
  }
}

export const USAGE = "usage_ccf";

/** A field with its lookups resolved, and its formulas and lists still as written. */
export type Field =
  { text: string } | { list: string[] } | { by: string; values: Record<string, Field> };

export const toId = (name: string) =>
  name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, "_")
    .replace(/^(?![a-z])/, "n")
    .replace(/_$/, "");

/** The attributes met in a file. Each keeps one spelling of each of its values. */
export class Vocabulary {
  readonly choices = new Map<string, string[]>();
  readonly numbers = new Set<string>();

  spell(attribute: string, key: string): string {
    const known = this.choices.get(attribute) ?? [];
    const typed = attribute === "meter_size" ? (parseMeterSize(key) ?? key.trim()) : key.trim();
    const value = known.find((value) => value.toLowerCase() === typed.toLowerCase()) ?? typed;
    this.choices.set(attribute, [...new Set([...known, value])]);
    return value;
  }
}

export const isRecord = (data: unknown): data is Record<string, unknown> =>
  typeof data === "object" && data !== null && !Array.isArray(data);

/** Keys are joined with a bar, which the files also use inside a size, as in `1|1/2"`. */
const partsOfKey = (key: string, count: number) =>
  count === 1
    ? [key]
    : key
        .replace(/(?<=^|\|)(\d+)\|(\d\/\d+")/g, (whole, inches, fraction) =>
          key.split("|").length > count ? `${inches} ${fraction}` : whole,
        )
        .split("|");

function tableOf(name: string, table: Record<string, unknown>, words: Vocabulary): Field {
  const by = [table.depends_on].flat().map((attribute) => toId(String(attribute ?? "")));
  if (!table.depends_on || !isRecord(table.values))
    throw new Inexpressible(name, "is not a table of `depends_on` and keyed `values`");
  if (by.some((attribute) => [USAGE, "class", "cust_class"].includes(attribute)))
    throw new Inexpressible(name, "is a table by use or by class");

  const root: Field = { by: by[0] ?? "", values: {} };
  for (const [key, inner] of Object.entries(table.values)) {
    const parts = partsOfKey(key, by.length);
    if (parts.length !== by.length || parts.some((part) => !part.trim() || part === "__proto__")) {
      throw new Inexpressible(name, `has the key "${key}", but depends on ${by.join(" and ")}`);
    }
    let level = root;
    for (const [depth, part] of parts.entries()) {
      const [value, next] = [words.spell(level.by, part), by[depth + 1]];
      const known = Object.hasOwn(level.values, value) ? level.values[value] : undefined;
      const field = next ? (known ?? { by: next, values: {} }) : readField(name, inner, words);
      if (known && JSON.stringify(known) !== JSON.stringify(field))
        throw new Inexpressible(name, `gives two figures for ${spaced(level.by)} ${value}`);
      level.values[value] = field;
      level = field as typeof root;
    }
  }
  return root;
}

export function readField(name: string, written: unknown, words: Vocabulary): Field {
  if (typeof written === "string" && written.trim()) return { text: written.trim() };
  if (
    Array.isArray(written) &&
    written.length > 0 &&
    written.every((item) => typeof item === "string")
  )
    return { list: written };
  if (isRecord(written)) return tableOf(name, written, words);
  throw new Inexpressible(name, "is empty, or is not a number, formula, list or table");
}

/** A field's tables, with each text or list at their ends turned into a value. */
export function mapField(field: Field, change: (leaf: string[]) => Value): Value {
  if (!("by" in field)) return change("list" in field ? field.list : [field.text]);
  const values = Object.entries(field.values).map(
    ([key, inner]) => [key, mapField(inner, change)] as const,
  );
  return { by: field.by, values: Object.fromEntries(values) };
}

export function leavesOf(field: Field): string[][] {
  return "by" in field
    ? Object.values(field.values).flatMap(leavesOf)
    : ["list" in field ? field.list : [field.text]];
}
