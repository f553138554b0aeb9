import compile from "@eloqnt/icu-minify/compile";
import type { Locale } from "@/lib/core/locales";
import type { BrowserMessages } from "./browser-words";
import { MESSAGES } from "./catalogs";

function compiledUnder(prefix: string, messages: object): BrowserMessages["compiled"] {
  return Object.fromEntries(
    Object.entries(messages).flatMap(([name, message]: [string, string | object]) =>
      typeof message === "string"
        ? [[prefix + name, compile(message)]]
        : Object.entries(compiledUnder(`${prefix}${name}.`, message)),
    ),
  );
}

const made: Partial<Record<Locale, BrowserMessages>> = {};

/** The messages that it takes to show a price. */
export function browserMessages(locale: Locale): BrowserMessages {
  const { site, choice, problem, line, estimate } = MESSAGES[locale];
  return (made[locale] ??= {
    line: { units: line.units, sources: line.sources },
    // The compiler's objects have no prototype, and React will not send such an object.
    compiled: structuredClone(compiledUnder("", { site, choice, problem, line, estimate })),
  });
}
