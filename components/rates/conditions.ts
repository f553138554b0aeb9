import type { Figure } from "@/lib/core/numbers";
import { attributeName, choiceName } from "@/lib/platform/i18n/choices";
import type { Words } from "@/lib/platform/i18n/words";
import type { Tariff } from "@/lib/rates/tariff/schema";
import {
  type Attributes,
  chosenFrom,
  combinations,
  type Condition,
  type Conditional,
  orUnpriceable,
  priceForEach,
  type Value,
  valueFor,
  type ValueFormula,
} from "@/lib/rates/terms/attributes";
import { bySize } from "@/lib/rates/terms/meter-size";
import { APPLICANT_FACTS, METERED } from "@/lib/rates/terms/vocabulary";

/** Each mix of attributes that chooses among some values' figures. */
export function casesOf(...values: Value[]): Attributes[] {
  return combinations(values).sort((a, b) => bySize(a.meter_size ?? "", b.meter_size ?? ""));
}

/** A figure as `format` puts it or, if it turns on an account's own numbers, its formula in words. */
export function figureInWords(
  words: Words,
  tariff: Tariff,
  value: Value,
  attributes: Attributes,
  format: (figure: Figure) => string,
): string {
  const figure = orUnpriceable(() => valueFor(value, attributes));
  if (typeof figure === "string") return format(figure);
  const chosen = chosenFrom(value, attributes) as ValueFormula;
  const each = priceForEach(chosen);
  if (each)
    return `${format(each.price)} × ${attributeName(words, tariff, each.count).toLowerCase()}`;
  const text = chosen.formula
    .replaceAll("*", "×")
    .replaceAll("/", "÷")
    .replace(/[a-z]\w*/g, (name) => {
      const defined = chosen.where && Object.hasOwn(chosen.where, name) && chosen.where[name];
      return defined
        ? figureInWords(words, tariff, defined, attributes, words.number)
        : attributeName(words, tariff, name).toLowerCase();
    });
  return /^round\(/.test(chosen.formula) ? text : `(${text})`;
}

function describe(words: Words, tariff: Tariff, name: string, values: string[]): string {
  const choices = values.map((value) => choiceName(words, name, value)).join(", ");
  if (name === "meter_size" || name === "class") return choices;
  if (name === METERED && !tariff.attributes[name] && String(values) === "no")
    return words.t("choice.noMeter");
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
