import { sentenceCase, spaced, type ValueTable } from "@/lib/rates/terms/attributes";
import type { Version } from "./schema";

export interface Difference {
  what: string;
  before?: string;
  after?: string;
}

/** What says how a tariff is organized or worded, and not what anyone pays. */
const UNCOMPARED = [
  "id",
  "term",
  "label",
  "detail",
  "by",
  "effective",
  "docket",
  "notes",
  "isDefault",
  "text",
];
const UNNAMED = ["values", "amount", "charges", "fees", "policies", "tiers"];

function* settingsIn(
  data: unknown,
  key: string[],
  names: string[],
): Generator<[key: string, what: string, value: string]> {
  const isPlainList = Array.isArray(data) && data.every((item) => typeof item !== "object");
  if (typeof data !== "object" || isPlainList) {
    const text =
      typeof data === "boolean"
        ? data
          ? "yes"
          : "no"
        : [data ?? []].flat().map(String).map(spaced).join(", ");
    if (text) yield [key.join("/"), sentenceCase(names.join(", ")), text];
    return;
  }
  const isBySize = key.at(-1) === "meter_equivalents";
  for (const [name, inner] of Object.entries(data ?? {})) {
    if (UNCOMPARED.includes(name)) continue;
    const { id = name, term } = (inner ?? {}) as { id?: string; term?: string };
    const isSize = isBySize || (key.at(-1) === "values" && key.at(-2) === "meter_size");
    const shown =
      term ??
      (key.at(-1) === "tiers" ? `tier ${Number(name) + 1}` : isSize ? `${name}-inch` : name);
    const by = name === "values" ? [(data as ValueTable).by] : [];
    yield* settingsIn(
      inner,
      [...key, ...by, id],
      UNNAMED.includes(name) ? names : [...names, shown],
    );
  }
}

/** Every figure and setting that differs between two versions. */
export function differences(before: Version, after: Version): Difference[] {
  const all = new Map<string, Difference>();
  for (const [side, version] of [
    ["after", after],
    ["before", before],
  ] as const) {
    for (const [key, what, value] of settingsIn(version, [], []))
      all.set(key, { what, ...all.get(key), [side]: value });
  }
  return [...all.values()].filter(({ before, after }) => before !== after);
}
