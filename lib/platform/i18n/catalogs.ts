import { createTranslator } from "use-intl/core";
import type { Locale } from "@/lib/core/locales";
import type { Figure } from "@/lib/core/numbers";
import { MONTHLY_GALLONS, type Measures } from "@/lib/rates/terms/units";
import { en } from "./messages/en";
import { es } from "./messages/es";
import { createWords, type Catalog, type Messages, type Words } from "./words";

export const MESSAGES: Record<Locale, Messages> = { en, es };

function catalogOf(locale: Locale): Catalog {
  const messages = MESSAGES[locale];
  const translate = createTranslator({ locale: `${locale}-US`, messages });
  return { translate, has: translate.has, line: messages.line };
}

const made = new Map<string, Words>();

export function wordsIn(
  locale: Locale,
  { unit, billing_months }: Measures = MONTHLY_GALLONS,
): Words {
  const key = `${locale} ${unit} ${billing_months}`;
  const words = made.get(key) ?? createWords(locale, catalogOf(locale), { unit, billing_months });
  made.set(key, words);
  return words;
}

/** The language of the staff pages, the command line and the API. */
export const english = wordsIn("en");

/** The same, in one utility's unit. */
export const englishFor = ({ utility }: { utility: { tariff: Measures } }) =>
  wordsIn("en", utility.tariff);

/** Such as "12,500 gallons". */
export function inUnits(measures: Measures, usage: Figure | number): string {
  const { t, number } = wordsIn("en", measures);
  return t("line.gallons", { gallons: number(usage) });
}
