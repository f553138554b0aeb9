import { describeTiers, filledBlocks, tierFaults, tierWarnings, valuesInTiers } from "./blocks";
import { defineKind, type Fields } from "./kind";
import { onVolume, VOLUME_CONTROLS, volumeFaults, volumeFields, volumeWarnings } from "./volume";

/** Each tier's price on the use that falls in it. */
export const tiered = defineKind(
  "tiered",
  (fields: Fields) => ({
    ...volumeFields(fields),
    /** Use that the minimum charge already pays for. */
    included: fields.value.optional(),
    tiers: fields.tiers,
  }),
  {
    editor: {
      title: "Tiers",
      start: { role: "gallonage", tiers: [{ price: "" }] },
      controls: [
        { key: "tiers", type: "tiers", label: "Tier" },
        { key: "included", type: "value", label: "Use included in the minimum" },
        ...VOLUME_CONTROLS,
      ],
    },
    isOnVolume: true,

    values: valuesInTiers,

    price: (charge, pricing) =>
      onVolume(charge, pricing, (volume) =>
        filledBlocks(charge, volume, pricing).map(({ block, quantity }) => ({
          kind: block.tier ? "tier" : "included",
          quantity,
          price: block.price,
          tier: block.tier,
          above: block.above.toFixed(),
          upTo: block.upTo?.toFixed(),
        })),
      ),

    faults: (charge, { mayHaveGaps }) => [
      ...tierFaults(charge, mayHaveGaps),
      ...volumeFaults(charge),
    ],
    warnings: (charge, measures) => [...tierWarnings(charge), ...volumeWarnings(charge, measures)],

    describe: (charge, attributes, say) =>
      describeTiers(charge, attributes, say, {
        en: `Each price applies only to the ${say.unit} in its own tier.`,
        es: `Cada precio se aplica solo a los ${say.unit} de su nivel.`,
      }),

    reprice({ tiers }, change) {
      for (const tier of tiers) tier.price = change(tier.price);
    },
  },
);
