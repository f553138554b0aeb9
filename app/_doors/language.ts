import "server-only";
import Negotiator from "negotiator";
import type { Metadata } from "next";
import { cache } from "react";
import { cookies, headers } from "next/headers";
import { LOCALES, type Locale } from "@/lib/core/locales";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Words } from "@/lib/platform/i18n/words";
import type { Office } from "@/lib/platform/office/office";

const LANGUAGE_COOKIE = "language";
const A_YEAR_IN_SECONDS = 365 * 24 * 60 * 60;

export async function chooseWords(language: Locale): Promise<void> {
  (await cookies()).set(LANGUAGE_COOKIE, language, { maxAge: A_YEAR_IN_SECONDS, sameSite: "lax" });
}

/** The visitor's language: the one that they chose, or else their browser's. */
const wantedLocale = cache(async (): Promise<Locale> => {
  const accepted = (await headers()).get("accept-language") ?? undefined;
  const wanted =
    (await cookies()).get(LANGUAGE_COOKIE)?.value ??
    new Negotiator({ headers: { "accept-language": accepted } }).language([...LOCALES]);
  return LOCALES.find((locale) => locale === wanted) ?? "en";
});

export async function getWords(office?: Office): Promise<Words> {
  return wordsIn(await wantedLocale(), office?.utility.tariff);
}

/** A page's `generateMetadata`, for a title in the visitor's language. */
export function titled(title: (t: Words["t"]) => string, { isPrivate = false } = {}) {
  return async (): Promise<Metadata> => ({
    title: title((await getWords()).t),
    robots: isPrivate ? { index: false } : undefined,
  });
}
