// Words for a page that prices in the browser. Its messages come compiled, which spares a phone their parser.
import format, { type CompiledMessage, type FormatOptions } from "@eloqnt/icu-minify/format";
import type { Locale } from "@/lib/core/locales";
import type { Measures } from "@/lib/rates/terms/units";
import { createWords, type Messages, type Words } from "./words";

export interface BrowserMessages {
  line: Pick<Messages["line"], "units" | "sources">;
  /** By their whole keys. */
  compiled: Record<string, CompiledMessage>;
}

const formatters: FormatOptions["formatters"] = {
  getDateTimeFormat: (...args) => new Intl.DateTimeFormat(...args),
  getNumberFormat: (...args) => new Intl.NumberFormat(...args),
  getPluralRules: (...args) => new Intl.PluralRules(...args),
};

export function browserWords(
  locale: Locale,
  { line, compiled }: BrowserMessages,
  measures: Measures,
): Words {
  const translate = (key: string, values: Record<string, string | number>) =>
    String(format(compiled[key] ?? key, `${locale}-US`, values, { formatters }));
  const has = (key: string) => Object.hasOwn(compiled, key);
  return createWords(locale, { translate, has, line }, measures);
}
