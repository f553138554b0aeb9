import { Decimal } from "@/lib/core/numbers";
import { valueFor } from "@/lib/rates/terms/attributes";
import { countsDays, defineKind } from "./kind";

/** A price for each of something that the account has: dwellings, carts, or square feet of paving. */
export const perItem = defineKind(
  "per_item",
  ({ service, value, id, positive, figure }) => ({
    service: service.default("water"),
    price: value,
    count: id,
    per: positive.default("1"),
    /** How many another charge already pays for. */
    included: figure.default("0"),
  }),
  {
    editor: {
      title: "A price for each dwelling, cart or area",
      start: { role: "minimum", price: "", per: "1" },
      controls: [
        { key: "count", type: "count", label: "For each of" },
        { key: "price", type: "value", label: "Price" },
        { key: "per", type: "figure", label: "The price is for this many", hint: "1 if empty" },
        { key: "included", type: "figure", label: "Not counting the first", hint: "0 if empty" },
      ],
    },

    values: ({ price, count }) => [price, { formula: count }],

    price({ price, count, per, included }, { use: { attributes }, portion }) {
      const counted = { formula: count };
      const quantity = new Decimal(valueFor(counted, attributes)).minus(included);
      const share = countsDays(counted, portion) ? portion.ofUse : portion.ofFixed;
      return quantity.gt(0)
        ? [{ kind: "fixed", quantity, price: valueFor(price, attributes), per, share }]
        : [];
    },

    describe(charge, attributes, say) {
      const price = say.eachBill(say.price(charge.price, attributes));
      const [per, included] = [charge.per, charge.included].map((figure) =>
        say.number(figure, attributes),
      );
      const each =
        per === "1"
          ? say.local({ en: "each", es: "por cada uno" })
          : say.local({ en: `per ${per}`, es: `por cada ${per}` });
      const after =
        included === "0"
          ? ""
          : say.local({ en: `, over ${included}`, es: `, después de ${included}` });
      return { price: `${say.attribute(charge.count)}: ${price} ${each}${after}` };
    },

    reprice(charge, change) {
      charge.price = change(charge.price);
    },
  },
);
