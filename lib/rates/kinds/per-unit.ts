import { valueFor } from "@/lib/rates/terms/attributes";
import { defineKind, type Fields } from "./kind";
import { onVolume, VOLUME_CONTROLS, volumeFaults, volumeFields, volumeWarnings } from "./volume";

/** One price for every unit of use. */
export const perUnit = defineKind(
  "per_unit",
  (fields: Fields) => ({ ...volumeFields(fields), price: fields.value }),
  {
    editor: {
      title: "A price on all use",
      start: { role: "pass_through", price: "" },
      controls: [{ key: "price", type: "value", label: "Price" }, ...VOLUME_CONTROLS],
    },
    isOnVolume: true,

    values: ({ price }) => [price],

    price: (charge, pricing) =>
      onVolume(charge, pricing, (quantity) => [
        { kind: "per_unit", quantity, price: valueFor(charge.price, pricing.use.attributes) },
      ]),

    faults: volumeFaults,
    warnings: volumeWarnings,

    describe(charge, attributes, say) {
      const price = say.price(charge.price, attributes);
      const units =
        charge.per === "1" ? say.oneUnit : `${say.number(charge.per, attributes)} ${say.unit}`;
      return { price: say.local({ en: `${price} per ${units}`, es: `${price} por ${units}` }) };
    },

    reprice(charge, change) {
      charge.price = change(charge.price);
    },
  },
);
