// What the schema cannot see: whether a tariff's parts agree with each other.
import { parseFigure } from "@/lib/core/numbers";
import type { Fault } from "@/lib/rates/kinds/kind";
import { kindOf, valuesOf } from "@/lib/rates/kinds/registry";
import {
  type Condition,
  type Conditional,
  matches,
  numbersIn,
  type Value,
} from "@/lib/rates/terms/attributes";
import { APPLICANT_FACTS, METERED } from "@/lib/rates/terms/vocabulary";
import type { Tariff, Version } from "./schema";

type Path = (string | number)[];
/** Each attribute's values. One that is a number has none. */
type Choices = Record<string, readonly string[]>;

/** A table needs a figure for everyone that its charge or fee can apply to. */
function* valueFaults(
  value: Value,
  owner: Conditional,
  choices: Choices,
  path: Path,
  mayHaveGaps = false,
): Generator<Fault> {
  if (typeof value === "string") return;
  if ("formula" in value) {
    for (const name of numbersIn(value).filter(
      (name) => !Object.hasOwn(choices, name) || choices[name]?.length !== 0,
    )) {
      yield {
        path,
        message: `"${name}" is neither defined here nor an attribute that is a number`,
      };
    }
    for (const [name, inner] of Object.entries(value.where ?? {}))
      yield* valueFaults(inner, owner, choices, [...path, "where", name], mayHaveGaps);
    return;
  }
  const { by } = value;
  const isExempt = (choice: string) => owner.unless && matches(owner.unless, { [by]: choice });
  const needed = owner.when?.[by] ?? (Object.hasOwn(choices, by) ? choices[by] : undefined);
  const gap = needed?.find((choice) => !Object.hasOwn(value.values, choice) && !isExempt(choice));
  if (gap && !mayHaveGaps) yield { path, message: `there is no figure for ${by} ${gap}` };
  yield* conditionFaults({ [value.by]: Object.keys(value.values) }, choices, path);
  for (const [key, inner] of Object.entries(value.values)) {
    yield* valueFaults(inner, owner, choices, [...path, "values", key], mayHaveGaps);
  }
}

function* conditionFaults(condition: Condition = {}, choices: Choices, path: Path) {
  for (const [name, values] of Object.entries(condition)) {
    const known = Object.hasOwn(choices, name) ? choices[name] : undefined;
    const stranger = values.find((value) => !known?.includes(value));
    if (!known) yield { path, message: `"${name}" is not an attribute of this tariff` };
    else if (stranger && known.length > 0)
      yield { path, message: `${name} is ${known.join(", ")}, not "${stranger}"` };
  }
}

function* chargeFaults(version: Version, choices: Choices): Generator<Fault> {
  for (const [index, charge] of version.charges.entries()) {
    const path = ["charges", index];
    for (const value of valuesOf(charge))
      yield* valueFaults(value, charge, choices, path, version.partial_tables);
    yield* conditionFaults(charge.when, choices, [...path, "when"]);
    yield* conditionFaults(charge.unless, choices, [...path, "unless"]);
    const surroundings = {
      above: version.charges.slice(0, index),
      mayHaveGaps: version.partial_tables,
    };
    for (const fault of kindOf(charge).faults?.(charge, surroundings) ?? [])
      yield { ...fault, path: [...path, ...fault.path] };
  }
}

function* feeFaults(version: Version, accountChoices: Choices): Generator<Fault> {
  const facts = Object.keys(APPLICANT_FACTS).map((fact) => [fact, ["yes", "no"]] as const);
  const choices = { ...accountChoices, ...Object.fromEntries(facts) };
  for (const [index, fee] of version.fees.entries()) {
    const path = ["fees", index];
    if ("amount" in fee && fee.amount) yield* valueFaults(fee.amount, fee, choices, path);
    yield* conditionFaults(fee.when, choices, [...path, "when"]);
    yield* conditionFaults(fee.unless, choices, [...path, "unless"]);
    const unscaled = version.meter_sizes.find((size) => !version.meter_equivalents?.[size]);
    if (fee.basis === "fixed" && fee.per_service_unit && unscaled) {
      yield { path, message: `this fee needs \`meter_equivalents\` for size ${unscaled}` };
    }
  }
}

function* versionFaults(tariff: Tariff, version: Version): Generator<Fault> {
  const declared = Object.entries(tariff.attributes).map(([name, a]) => [name, a.values] as const);
  const choices = {
    [METERED]: ["yes", "no"],
    ...Object.fromEntries(declared),
    meter_size: version.meter_sizes,
    class: tariff.classes,
  };
  for (const list of ["charges", "fees", "notes"] as const) {
    const ids = version[list].map(({ id }) => id);
    const repeat = ids.findIndex((id, index) => ids.indexOf(id) !== index);
    if (repeat >= 0) yield { path: [list, repeat], message: `"${ids[repeat]}" is used twice` };
  }
  yield* chargeFaults(version, choices);
  yield* feeFaults(version, choices);
  for (const [index, note] of version.notes.entries()) {
    yield* conditionFaults(note.holds, choices, ["notes", index, "holds"]);
  }
  const average = version.winter_average;
  yield* conditionFaults(average?.when, choices, ["winter_average", "when"]);
  const order = version.policies.part_payments?.order ?? [];
  if (new Set(order).size < order.length)
    yield { path: ["policies", "part_payments", "order"], message: "a service is listed twice" };
  if (average && average.drop_highest + average.drop_lowest >= average.months.length) {
    yield { path: ["winter_average"], message: "dropping that many leaves no month to average" };
  }
}

export function* inconsistencies(tariff: Tariff): Generator<Fault> {
  for (const [name, attribute] of Object.entries(tariff.attributes)) {
    const { values, default: usual } = attribute;
    if (usual && (values.length > 0 ? !values.includes(usual) : parseFigure(usual) !== usual)) {
      yield { path: ["attributes", name], message: "the default is not one of the values" };
    }
  }
  for (const [index, version] of tariff.versions.entries()) {
    if (version.effective <= (tariff.versions[index - 1]?.effective ?? "")) {
      yield { path: ["versions", index], message: "list versions oldest first, one to a date" };
    }
    for (const { path, message } of versionFaults(tariff, version)) {
      yield { path: ["versions", index, ...path], message };
    }
  }
}
