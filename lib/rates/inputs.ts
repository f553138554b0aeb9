// Turns what a person typed into what the tariff can price. The estimator, the API and the
// `price` command all read their input here, so they accept and refuse the same things.
import { Decimal, parseFigure, type Figure } from "@/lib/core/numbers";
import type { Use } from "./price";
import { classQuestion, questionsOf, type Question } from "./questions";
import { usageBetween } from "./readings";
import type { Tariff, Version } from "./tariff/schema";
import type { Attributes } from "./terms/attributes";
import { parseMeterSize } from "./terms/meter-size";
import { MAX_USAGE } from "./terms/vocabulary";

export type Typed = Readonly<Record<string, string | undefined>>;

export type InputProblem = { field: string; typed: string } & (
  | { cause: "missing" | "not_a_number" | "negative" | "absurd" | "backward" }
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
  const refuse = (cause: "missing" | "not_a_number" | "negative" | "absurd") => ({
    problems: [{ field, typed, cause }],
  });
  if (!typed) return refuse("missing");
  const value = parseFigure(typed.replace(/\s*gal(s|lons?|ones)?\.?$/i, ""));
  if (value === undefined) return refuse("not_a_number");
  if (value.startsWith("-")) return refuse("negative");
  // Nine digits are always within the limit, which spares most rows a parse.
  if (value.length > 9 && new Decimal(value).gt(MAX_USAGE)) return refuse("absurd");
  return { value };
}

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
    const spelled = name === "meter_size" ? (parseMeterSize(text) ?? text) : text;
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

export function problemsOf(...readings: Reading<unknown>[]): InputProblem[] {
  return readings.flatMap((reading) => reading.problems ?? []);
}

/** Reads `usage` (or `previous_reading` and `current_reading`) and the tariff's attributes. */
export function readUse(tariff: Tariff, version: Version, typed: Typed): Reading<Use> {
  const usage = readUsage(version, typed);
  const attributes = readAnswers(questionsFor(tariff, version, typed), typed);
  if (usage.problems || attributes.problems) return { problems: problemsOf(usage, attributes) };
  return { value: { usage: usage.value, attributes: attributes.value } };
}
