import { mustExist } from "@/lib/core/invariant";
import { describeTiers, filledBlocks, tierFaults, tierWarnings, valuesInTiers } from "./blocks";
import { defineKind, type Fields } from "./kind";
import { onVolume, VOLUME_CONTROLS, volumeFaults, volumeFields, volumeWarnings } from "./volume";

/** One price for all of the use: that of the tier in which the total falls. */
export const onePrice = defineKind(
  "one_price",
  (fields: Fields) => ({ ...volumeFields(fields), tiers: fields.tiers }),
  {
    editor: {
      title: "One price for all use, set by the total",
      start: { role: "gallonage", tiers: [{ price: "" }] },
      controls: [{ key: "tiers", type: "tiers", label: "Tier" }, ...VOLUME_CONTROLS],
    },
    isOnVolume: true,
    values: valuesInTiers,
    price: (charge, pricing) =>
      onVolume(charge, pricing, (quantity) => {
        const { price } = mustExist(filledBlocks(charge, quantity, pricing).at(-1)).block;
        return [{ kind: "per_unit", quantity, price }];
      }),
    faults: (charge, { mayHaveGaps }) => [
      ...tierFaults(charge, mayHaveGaps),
      ...volumeFaults(charge),
    ],
    warnings: (charge, measures) => [...tierWarnings(charge), ...volumeWarnings(charge, measures)],
    describe: (charge, attributes, say) =>
      describeTiers(charge, attributes, say, {
        en: `Your total use sets one price for all of your ${say.unit}.`,
        es: `Su consumo total fija un solo precio para todos sus ${say.unit}.`,
      }),
    reprice({ tiers }, change) {
      for (const tier of tiers) tier.price = change(tier.price);
    },
  },
);
