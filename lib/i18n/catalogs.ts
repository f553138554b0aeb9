import type { Locale } from "./locales";
import en from "./messages/en.json";
import es from "./messages/es.json";
import { createWords, type Messages, type Words } from "./words";

export const MESSAGES: Record<Locale, Messages> = { en, es };

const made: Partial<Record<Locale, Words>> = {};

export function wordsIn(locale: Locale): Words {
  return (made[locale] ??= createWords(locale, MESSAGES[locale]));
}

/** The language of the staff pages, the command line and the API. */
export const english = wordsIn("en");
