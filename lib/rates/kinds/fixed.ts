import { constant } from "@/lib/core/numbers";
import {
  type Attributes,
  attributesIn,
  chosenFrom,
  priceForEach,
  type Value,
  valueFor,
} from "@/lib/rates/terms/attributes";
import { type Arithmetic, type Share, shareWithin } from "@/lib/rates/terms/line";
import { hasMeterFor, type Use } from "@/lib/rates/terms/use";
import { countsDays, defineKind } from "./kind";

/** One amount, where `19.40 * carts` is shown as the sum that it is. */
function sumFor(amount: Value, attributes: Attributes, share: Share | undefined): Arithmetic {
  const chosen = chosenFrom(amount, attributes);
  const each = typeof chosen === "string" ? undefined : priceForEach(chosen);
  return {
    kind: "fixed",
    quantity: constant(each ? valueFor({ formula: each.count }, attributes) : "1"),
    price: each?.price ?? valueFor(chosen, attributes),
    share,
  };
}

/** One sum, or one for each meter size of the period where that changes the amount. */
function accountSums(
  amount: Value,
  { attributes, sizes }: Pick<Use, "attributes" | "sizes">,
  share: Share | undefined,
): Arithmetic[] {
  if (!sizes || !attributesIn(amount).includes("meter_size"))
    return [sumFor(amount, attributes, share)];
  const ofDays = sizes.reduce((total, { days }) => total + days, 0);
  return sizes.map(({ size, days }) =>
    sumFor(amount, { ...attributes, meter_size: size }, shareWithin(share, { days, ofDays })),
  );
}

/** An amount on each bill or, if it names irrigation or deduct meters, for each of those. */
export const fixed = defineKind(
  "fixed",
  ({ service, value, meters }) => ({
    service: service.default("water"),
    amount: value,
    meters: meters.optional(),
  }),
  {
    editor: {
      title: "A fixed amount",
      start: { role: "minimum", amount: "" },
      controls: [
        { key: "amount", type: "value", label: "Amount" },
        {
          key: "meters",
          type: "meters",
          label: "Only for these meters",
          hint: "Each irrigation or deduct meter is charged, by its own size.",
          isRare: true,
        },
      ],
    },

    values: ({ amount }) => [amount],

    price({ amount, meters }, { use, portion }) {
      const share = countsDays(amount, portion) ? portion.ofUse : portion.ofFixed;
      if (!meters) return accountSums(amount, use, share);
      const others =
        use.meters?.filter((meter) => meter.use !== "main" && meters.includes(meter.use)) ?? [];
      return [
        ...(meters.includes("main") && hasMeterFor(use, "main")
          ? accountSums(amount, use, share)
          : []),
        ...others.flatMap((meter) =>
          accountSums(
            amount,
            { attributes: { ...use.attributes, meter_size: meter.size }, sizes: meter.sizes },
            shareWithin(share, meter.share),
          ).map((sum) => ({ ...sum, meterUse: meter.use })),
        ),
      ];
    },

    describe: ({ amount }, attributes, say) => ({
      price: say.eachBill(say.price(amount, attributes)),
    }),

    reprice(charge, change) {
      charge.amount = change(charge.amount);
    },
  },
);
