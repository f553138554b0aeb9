import { expect, test } from "vitest";
import { LOCALES } from "@/lib/core/locales";
import { browserMessages } from "./browser-messages";
import { browserWords } from "./browser-words";
import { wordsIn } from "./catalogs";

test.each(LOCALES)("a browser words each message as the server does, in %s", (locale) => {
  const messages = JSON.parse(JSON.stringify(browserMessages(locale)));
  const measures = { unit: "ccf", billing_months: 2 };
  const [here, there] = [wordsIn(locale, measures), browserWords(locale, messages, measures)];
  for (const [key, message] of Object.entries(messages.compiled))
    for (const value of [1, 12_500]) {
      const names = [...JSON.stringify(message).matchAll(/\["(\w+)"/g)].map(([, name]) => name);
      const values = Object.fromEntries(names.map((name) => [name, value]));
      expect(there.t(key, values), key).toBe(here.t(key, values));
    }
  expect(Object.keys(messages.compiled).length).toBeGreaterThan(100);
});
