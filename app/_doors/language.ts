import "server-only";
import Negotiator from "negotiator";
import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import { wordsIn } from "@/lib/i18n/catalogs";
import { LOCALES } from "@/lib/i18n/locales";
import type { Words } from "@/lib/i18n/words";
import type { Office } from "@/lib/utilities/office";

export const LANGUAGE_COOKIE = "language";

/** The visitor's language: the one that they chose, or else their browser's. */
export async function getWords(office?: Office): Promise<Words> {
  const accepted = (await headers()).get("accept-language") ?? undefined;
  const wanted =
    (await cookies()).get(LANGUAGE_COOKIE)?.value ??
    new Negotiator({ headers: { "accept-language": accepted } }).language([...LOCALES]);
  return wordsIn(LOCALES.find((locale) => locale === wanted) ?? "en", office?.utility.tariff);
}

/** A page's `generateMetadata`, for a title in the visitor's language. */
export function titled(title: (t: Words["t"]) => string, { isPrivate = false } = {}) {
  return async (): Promise<Metadata> => ({
    title: title((await getWords()).t),
    robots: isPrivate ? { index: false } : undefined,
  });
}
