import { attributeName, choiceName } from "@/lib/i18n/choices";
import type { Words } from "@/lib/i18n/words";
import type { Attributes, Condition, Conditional, Value } from "@/lib/rates/attributes";
import { bySize } from "@/lib/rates/meter-size";
import type { Figure } from "@/lib/rates/numbers";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { APPLICANT_FACTS } from "@/lib/rates/vocabulary";

/** Each figure in a value, with the attributes that choose it. */
export function casesOf(
  value: Value,
  attributes: Attributes = {},
): { attributes: Attributes; figure: Figure }[] {
  if (typeof value === "string") return [{ attributes, figure: value }];
  const entries = Object.entries(value.values);
  if (value.by === "meter_size") entries.sort(([a], [b]) => bySize(a, b));
  return entries.flatMap(([key, inner]) => casesOf(inner, { ...attributes, [value.by]: key }));
}

function describe(words: Words, tariff: Tariff, name: string, values: string[]): string {
  const choices = values.map((value) => choiceName(words, name, value)).join(", ");
  if (name === "meter_size" || name === "class") return choices;
  const label = attributeName(words, tariff, name);
  return String(values) === "yes" ? label : `${label}: ${choices}`;
}

export function caseName(words: Words, tariff: Tariff, attributes: Attributes): string {
  const parts = Object.entries(attributes).map(([name, value]) =>
    describe(words, tariff, name, [value]),
  );
  return parts.join(", ") || words.t("rates.everyone");
}

/** Whom a charge or fee is for. What depends on an applicant's answers is left to the quote. */
export function audienceOf(words: Words, tariff: Tariff, { when, unless }: Conditional): string {
  const sentence = (key: "only" | "except", condition: Condition = {}) => {
    const who = Object.entries(condition)
      .filter(([name]) => !(name in APPLICANT_FACTS))
      .map(([name, values]) => describe(words, tariff, name, values))
      .join("; ");
    return who && words.t(`rates.${key}`, { who: who.replace(/\.$/, "") });
  };
  const isSimple = Object.keys(unless ?? {}).every((name) => !(name in APPLICANT_FACTS));
  const except = isSimple ? sentence("except", unless) : words.t("rates.otherwise");
  return [sentence("only", when), except].filter(Boolean).join(" ");
}
