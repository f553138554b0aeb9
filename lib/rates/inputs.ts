// Turns what a person typed into what the tariff can price. The estimator, the API and the
// `price` command all read their input here, so they accept and refuse the same things.
import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure, parseFigure } from "@/lib/core/numbers";
import { type PricedMeter, type Use, volumeOn } from "@/lib/rates/terms/use";
import { classQuestion, pricesUnmetered, type Question, questionsOf } from "./questions";
import { usageBetween } from "./readings";
import type { Tariff, Version } from "./tariff/schema";
import type { Attributes } from "./terms/attributes";
import { parseMeterSize } from "./terms/meter-size";
import { MAX_USAGE, METERED, type Service } from "./terms/vocabulary";
import { servicesOf, winterRuleFor } from "./versions";

export type Typed = Readonly<Record<string, string | undefined>>;

export type InputProblem = { field: string; typed: string } & (
  | { cause: "missing" | "not_a_number" | "negative" | "absurd" | "backward" | "over_deducted" }
  | { cause: "not_a_count"; least: number; most: number }
  | { cause: "unknown"; accepted: readonly string[] }
);

export type Reading<T> =
  { value: T; problems?: never } | { value?: never; problems: InputProblem[] };

const YES_OR_NO = new Map([
  ...["yes", "y", "true", "1", "x", "si", "sí"].map((word) => [word, "yes"] as const),
  ...["no", "n", "false", "0"].map((word) => [word, "no"] as const),
]);

/** Punctuation next to a digit stays, or 1/2 would be 12. */
const simplify = (text: string) =>
  text.toLowerCase().replace(/[\s_-]+|(?<!\d)[/&.,()'](?!\d)/g, "");

/** The accepted value that some text spells, ignoring case, spaces and punctuation. */
export function matchChoice<T extends string>(typed: string, accepted: readonly T[]) {
  if (accepted.includes(typed as T)) return typed as T;
  const word = simplify(typed);
  return (
    accepted.find((value) => simplify(value) === word) ??
    accepted.find((value) => value === YES_OR_NO.get(word))
  );
}

/** A use or a meter reading. */
export function readQuantity(field: string, text: string | undefined): Reading<Figure> {
  const typed = text?.trim() ?? "";
  if (/^[1-9]\d{0,8}$/.test(typed)) return { value: typed };
  const refuse = (cause: "missing" | "not_a_number" | "negative" | "absurd") => ({
    problems: [{ field, typed, cause }],
  });
  if (!typed) return refuse("missing");
  const value = parseFigure(typed.replace(/\s*gal(s|lons?|ones)?\.?$/i, ""));
  if (value === undefined) return refuse("not_a_number");
  if (value.startsWith("-")) return refuse("negative");
  if (new Decimal(value).gt(MAX_USAGE)) return refuse("absurd");
  return { value };
}

const SIZES = ["meter_size", "irrigation_size", "deduct_size"];

export function readAnswers(questions: Question[], typed: Typed): Reading<Attributes> {
  const answers: Record<string, string> = {};
  const problems: InputProblem[] = [];
  for (const { name, values, default: fallback } of questions) {
    const text = typed[name]?.trim() ?? "";
    if (values.length === 0) {
      const number = readQuantity(name, text || fallback);
      if (number.value) answers[name] = number.value;
      problems.push(...problemsOf(number));
      continue;
    }
    const spelled = SIZES.includes(name) ? (parseMeterSize(text) ?? text) : text;
    const answer = text ? matchChoice(spelled, values) : fallback;
    if (answer) answers[name] = answer;
    else problems.push({ field: name, typed: text, cause: "unknown", accepted: values });
  }
  return problems.length > 0 ? { problems } : { value: answers };
}

function readUsage(version: Version, typed: Typed): Reading<Figure> {
  if (!typed.previous_reading?.trim() && !typed.current_reading?.trim()) {
    return readQuantity("usage", typed.usage);
  }
  const earlier = readQuantity("previous_reading", typed.previous_reading);
  const later = readQuantity("current_reading", typed.current_reading);
  if (earlier.problems || later.problems) return { problems: problemsOf(earlier, later) };
  if (new Decimal(later.value).lt(earlier.value)) {
    return { problems: [{ field: "current_reading", typed: later.value, cause: "backward" }] };
  }
  return { value: usageBetween(earlier.value, later.value, "1", version.rounding) };
}

/** The questions that matter to the class that was typed. */
export function questionsFor(tariff: Tariff, version: Version, typed: Typed): Question[] {
  const customerClass = readAnswers([classQuestion(tariff)], typed).value?.class;
  return customerClass || !version.partial_tables
    ? questionsOf(tariff, version, customerClass)
    : [classQuestion(tariff)];
}

export function problemsOf(...readings: { problems?: InputProblem[] }[]): InputProblem[] {
  return readings.flatMap((reading) => reading.problems ?? []);
}

/** A list such as "water, sewer and garbage". With none, or "both" or "all", it is every service. */
export function readServices(version: Version, text = ""): Reading<Service[] | undefined> {
  const typed = text.trim();
  const words = typed
    .toLowerCase()
    .split(/\W+/)
    .filter((word) => word && word !== "and");
  if (!typed || ["both", "all"].includes(String(words))) return { value: undefined };
  const accepted = servicesOf(version);
  // Every account gets the `other` charges, so naming them changes nothing.
  const isKnown = (word: string) =>
    word === "other" || accepted.some((service) => service === word);
  const value = accepted.filter((service) => words.includes(service));
  return value.length > 0 && words.every(isKnown)
    ? { value }
    : { problems: [{ field: "services", typed, cause: "unknown", accepted }] };
}

/** The optional inputs that can change a price by this version. A tariff's own attribute keeps its name. */
export function extraInputsOf(tariff: Tariff, version: Version): string[] {
  const services = servicesOf(version);
  const names = [
    ...(services.length > 1 ? ["services"] : []),
    ...(version.winter_average ? ["winter_average"] : []),
    ...(services.includes("water") ? ["irrigation_usage", "irrigation_size"] : []),
    ...(services.includes("sewer") ? ["deduct_usage", "deduct_size"] : []),
  ];
  return names.filter((name) => !tariff.attributes[name]);
}

/** An irrigation or deduct meter is there if its use is given. */
function readMeters(
  version: Version,
  main: PricedMeter,
  typed: Typed,
): Reading<PricedMeter[] | undefined> {
  const meters = [main];
  const problems: InputProblem[] = [];
  for (const use of ["irrigation", "deduct"] as const) {
    const [field, sizeField] = [`${use}_usage`, `${use}_size`];
    if (!typed[field]?.trim()) continue;
    const usage = readQuantity(field, typed[field]);
    const size = readAnswers(
      [{ name: sizeField, values: version.meter_sizes, default: version.meter_sizes[0] }],
      typed,
    );
    problems.push(...problemsOf(usage, size));
    if (!usage.value || !size.value) continue;
    if (use === "deduct" && new Decimal(usage.value).gt(main.usage))
      problems.push({ field, typed: usage.value, cause: "over_deducted" });
    meters.push({ use, size: mustExist(size.value[sizeField]), usage: usage.value });
  }
  return problems.length > 0 ? { problems } : { value: meters.length > 1 ? meters : undefined };
}

/** Reads `usage` (or `previous_reading` and `current_reading`), the tariff's attributes and any extra inputs. */
export function readUse(tariff: Tariff, version: Version, typed: Typed): Reading<Use> {
  const unmetered =
    pricesUnmetered(tariff, version) && matchChoice(typed[METERED] ?? "", ["yes", "no"]) === "no";
  const questions = questionsFor(tariff, version, typed).filter(
    ({ name }) => !unmetered || name !== "meter_size",
  );
  const usage: Reading<Figure> = unmetered ? { value: "0" } : readUsage(version, typed);
  const attributes = readAnswers(questions, typed);
  if (usage.problems || attributes.problems) return { problems: problemsOf(usage, attributes) };
  const use = { usage: usage.value, attributes: attributes.value, ...(unmetered && { unmetered }) };

  const given = extraInputsOf(tariff, version).filter((name) => typed[name]?.trim());
  return given.length > 0
    ? withExtras(version, use, Object.fromEntries(given.map((name) => [name, typed[name]])))
    : { value: use };
}

function withExtras(version: Version, use: Use, typed: Typed): Reading<Use> {
  const services = readServices(version, typed.services);
  const main = { use: "main", size: use.attributes.meter_size ?? "", usage: use.usage } as const;
  const meters = readMeters(version, main, use.unmetered ? {} : typed);
  const average: Reading<Figure | undefined> = typed.winter_average
    ? readQuantity("winter_average", typed.winter_average)
    : { value: undefined };
  const problems = problemsOf(services, meters, average);
  if (problems.length > 0) return { problems };
  const terms = { ...use, services: services.value, meters: meters.value };
  const withIrrigation = {
    ...terms,
    usage: volumeOn(terms, "irrigation").plus(use.usage).toFixed(),
  };
  return {
    value: withWinterAverage(version, withIrrigation, average.value),
  };
}

/** The use with its sewer on a winter average, if the version averages that account. */
export function withWinterAverage(version: Version, use: Use, usage: Figure | undefined): Use {
  const rule = winterRuleFor(version, use);
  if (!rule || usage === undefined) return use;
  return { ...use, [rule.as_cap ? "sewerCap" : "sewerUsage"]: usage };
}
