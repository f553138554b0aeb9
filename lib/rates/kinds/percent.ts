import { Decimal, sumCents } from "@/lib/core/numbers";
import { valueFor } from "@/lib/rates/terms/attributes";
import { isOwedToOthers } from "@/lib/rates/terms/vocabulary";
import { defineKind } from "./kind";

/** A share of the rounded lines of other charges. With no `service`, every account gets it. */
export const percent = defineKind(
  "percent",
  ({ service, value, ids }) => ({ service: service.optional(), percent: value, of: ids }),
  {
    editor: {
      title: "A percent",
      start: { role: "assessment", percent: "" },
      controls: [
        { key: "percent", type: "value", label: "Percent" },
        { key: "of", type: "charges", label: "Of these charges" },
      ],
    },

    restsOn: ({ of }) => of,

    values: ({ percent }) => [percent],

    price({ of, percent, role }, { use, earlier }) {
      const base = earlier.filter((line) => of.includes(line.charge));
      if (base.length === 0) return [];
      const quantity = new Decimal(sumCents(base)).div(100);
      // A discount or a tax on one service's charges is part of that service.
      const [first, other] = new Set(base.map((line) => line.service));
      const isOfOne = other === undefined && (role === "discount" || role === "tax");
      const service = (isOfOne && first) || undefined;
      return [
        {
          kind: "percent",
          quantity,
          price: valueFor(percent, use.attributes),
          per: "100",
          service,
        },
      ];
    },

    *faults({ of, role }, { above }) {
      for (const id of of) {
        const named = above.find((charge) => charge.id === id);
        if (!named)
          yield { path: ["of"], message: `"${id}" is not a charge listed above this one` };
        else if (role === "assessment" && isOwedToOthers(named.role))
          yield { path: ["of"], message: `"${id}" is a ${named.role}, which draws no assessment` };
      }
    },

    describe({ percent, of, role }, attributes, say) {
      const [share, charges] = [say.number(percent, attributes), say.charges(of)];
      return {
        price: say.local(
          role === "discount"
            ? { en: `${share}% off: ${charges}`, es: `${share}% de descuento en: ${charges}` }
            : { en: `${share}% of: ${charges}`, es: `${share}% de: ${charges}` },
        ),
      };
    },
  },
);
