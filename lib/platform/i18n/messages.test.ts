import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { expect, test } from "vitest";
import { bundledTariffs, loadTariff } from "@/lib/platform/office/tariff-files";
import { FEE_KINDS } from "@/lib/rates/terms/vocabulary";
import { MESSAGES, wordsIn } from "./catalogs";
import { plainRules } from "./rules";

const flatten = (messages, path = "") =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === "string" ? [[path + key, value]] : flatten(value, `${path}${key}.`),
  );

/** Every message is given these, and each language uses those that its grammar needs. */
const ALWAYS_GIVEN = ["unit", "Unit", "measure"];

const namesIn = (parts) =>
  parts.flatMap(({ type, value, options = {} }) => [
    ...(type === TYPE.literal || type === TYPE.pound ? [] : [value]),
    ...Object.values(options).flatMap((option) => namesIn(option.value)),
  ]);

const placeholders = (message) =>
  [...new Set(namesIn(parse(message)))].filter((name) => !ALWAYS_GIVEN.includes(name)).sort();

test("Spanish has every English message, with the same placeholders", () => {
  const shapeOf = (messages) =>
    flatten(messages).map(([key, message]) => [key, placeholders(message)]);
  expect(shapeOf(MESSAGES.es)).toEqual(shapeOf(MESSAGES.en));
});

test("every kind of fee has a name", () => {
  expect(Object.keys(MESSAGES.en.fee.kinds).sort()).toEqual([...FEE_KINDS].sort());
});

test.each(bundledTariffs())(
  "%s's own words are in Spanish too, and its rules all read as sentences",
  (name) => {
    const { tariff } = loadTariff(name);
    const paths = flatten(JSON.parse(JSON.stringify(tariff))).map(([path]) => path);
    const untranslated = paths.filter(
      (path) => path.endsWith(".en") && !paths.includes(path.replace(/en$/, "es")),
    );
    expect(untranslated).toEqual([]);
    for (const { text } of plainRules(wordsIn("es"), tariff, tariff.versions[0], ["cash"]))
      expect(text).toMatch(/^[^{}]+ [^{}]+\.$/);
  },
);
