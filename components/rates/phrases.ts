import { attributeName } from "@/lib/platform/i18n/choices";
import { chargeName, rangeName } from "@/lib/platform/i18n/lines";
import type { Words } from "@/lib/platform/i18n/words";
import type { Phrases } from "@/lib/rates/kinds/kind";
import type { Charge } from "@/lib/rates/kinds/registry";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { figureInWords } from "./conditions";

/** What a kind of charge describes itself with, in the reader's language. */
export function phrasesFor(
  words: Words,
  tariff: Tariff,
  version: Version,
  { role }: Charge,
): Phrases {
  const { t } = words;
  return {
    unit: t(`line.units.${tariff.unit}`),
    oneUnit: t("line.oneUnit"),
    local: words.local,
    price(value, attributes) {
      const price = figureInWords(words, tariff, value, attributes, words.price);
      return role === "discount" ? t("rates.off", { price }) : price;
    },
    number: (value, attributes) => figureInWords(words, tariff, value, attributes, words.number),
    attribute: (name) => attributeName(words, tariff, name),
    range: (above, upTo) => rangeName(words, above, upTo),
    eachBill: (price) => t("rates.perMonth", { price }),
    charges: (ids) =>
      words.all(
        version.charges
          .filter(({ id }) => ids.includes(id))
          .map((charge) => chargeName(words, charge).toLowerCase()),
      ),
  };
}
