import type { createTranslator } from "use-intl/core";
import type { Locale } from "@/lib/core/locales";
import { toDollars, type Figure } from "@/lib/core/numbers";
import type { IsoDate, Period } from "@/lib/core/period";
import type { Localized } from "@/lib/rates/terms/fields";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { MONTHLY_GALLONS, UNITS, type Measures } from "@/lib/rates/terms/units";
import type { en } from "./messages/en";

export type Messages = typeof en;

type Translator = ReturnType<typeof createTranslator<Messages>>;
type Key = Parameters<Translator>[0];

export interface Catalog {
  translate(key: Key, values: Record<string, string | number>): string;
  has(key: Key): boolean;
  line: Pick<Messages["line"], "units" | "sources">;
}

/**
 * A language's messages and formats. Pages, PDFs, email and the browser all take one of these, so
 * a bill reads the same wherever it is shown.
 */
export type Words = ReturnType<typeof createWords>;

const MOST_REMEMBERED = 2000;

/** Intl takes as long over a range as over all the rest of a bill, and a utility's periods repeat. */
function remembered(write: (period: Period) => string) {
  const written = new Map<string, string>();
  return (period: Period): string => {
    const key = period.start + period.end;
    const text = written.get(key) ?? write(period);
    if (written.size < MOST_REMEMBERED) written.set(key, text);
    return text;
  };
}

/** The English phrases that stand in for a section's number, each with its message. */
const SOURCES = [
  ["standard rationing plan", "rationingPlan"],
  ["fee table", "feeTable"],
  ["Texas Utilities Code", "utilitiesCode"],
] as const;

/** An abbreviation's own stop also ends its sentence, as in "5/8 pulg." or "8 a.m." */
const withOneStop = (text: string) =>
  text.includes("..") ? text.replace(/(?<=\p{L})\.\.(?=\s|$)/gu, ".") : text;

export function createWords(
  locale: Locale,
  { translate, has, line }: Catalog,
  measures: Measures = MONTHLY_GALLONS,
) {
  // American Spanish keeps $1,234.50 and 12,500, as on the meter and at the bank.
  const tag = `${locale}-US`;
  const usd = { style: "currency", currency: "USD" } as const;
  const dollars = new Intl.NumberFormat(tag, usd);
  const prices = new Intl.NumberFormat(tag, { ...usd, maximumFractionDigits: 12 });
  const numbers = new Intl.NumberFormat(tag, { maximumFractionDigits: 12 });
  // Intl takes decimal text as it is, so no figure passes through a float on its way to a page.
  const exact = (figure: Figure | number) => figure as Intl.StringNumericLiteral;

  // Each is made when it is first used, since making them all would hold up a phone's first paint.
  const dates = (options: Intl.DateTimeFormatOptions) => {
    let format: Intl.DateTimeFormat | undefined;
    return () => (format ??= new Intl.DateTimeFormat(tag, { ...options, timeZone: "UTC" }));
  };
  const writer = (format: () => Intl.DateTimeFormat) => (date: IsoDate) =>
    format().format(new Date(date));
  const shortDates = dates({ month: "short", day: "numeric", year: "numeric" });
  const times = dates({ timeStyle: "short" });

  // Any message may name the tariff's unit and period without being handed them.

  const unit = line.units[measures.unit];
  const always = {
    unit,
    Unit: measures.unit === "gallon" ? sentenceCase(unit) : unit,
    abbr: measures.unit === "gallon" ? "gal" : unit,
    measure: measures.unit,
    more: numbers.format(exact(UNITS[measures.unit].step)),
    billingMonths: measures.billing_months,
  };
  const section = (name: string) =>
    SOURCES.reduce((text, [phrase, key]) => text.replace(phrase, line.sources[key]), name);
  const t = (key: Key, values?: Record<string, string | number>) => {
    const cited = typeof values?.section === "string" && { section: section(values.section) };
    return withOneStop(translate(key, { ...always, ...values, ...cited }));
  };

  return {
    locale,
    measures,
    t: Object.assign(t, { has }),
    money: (cents: number) => dollars.format(exact(toDollars(cents))).replace("-", "−"),
    price: (figure: Figure) => prices.format(exact(figure)),
    number: (figure: Figure | number) => numbers.format(exact(figure)),
    date: writer(dates({ dateStyle: "long" })),
    shortDate: writer(shortDates),
    dayAndMonth: writer(dates({ month: "short", day: "numeric" })),
    month: writer(dates({ month: "long" })),
    shortMonth: writer(dates({ month: "short" })),
    monthAndYear: writer(dates({ month: "long", year: "numeric" })),
    /** A time of day such as `20:00`. */
    time: (time: string) => times().format(new Date(`2000-01-01T${time}Z`)),
    weekday: writer(dates({ weekday: "long" })),
    moment: (instant: Date, timeZone: string) =>
      new Intl.DateTimeFormat(tag, { dateStyle: "long", timeStyle: "short", timeZone }).format(
        instant,
      ),
    period: remembered(({ start, end }: Period) =>
      shortDates()
        .formatRange(new Date(start), new Date(end))
        .replace(/\s*–\s*/g, locale === "es" ? " al " : " – "),
    ),
    all: (items: readonly string[]) => new Intl.ListFormat(tag).format(items),
    any: (items: readonly string[]) =>
      new Intl.ListFormat(tag, { type: "disjunction" }).format(items),
    /** Where a rule comes from. A message's `{section}` goes through this by itself. */
    section,
    local: (text: Localized) => text[locale] ?? text.en,
  };
}
