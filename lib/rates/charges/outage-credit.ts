import { Decimal } from "@/lib/core/numbers";
import type { Charge } from "@/lib/rates/kinds/registry";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies, type Attributes, valueFor } from "@/lib/rates/terms/attributes";
import { type Line, makeLine } from "@/lib/rates/terms/line";
import type { OutageCredit } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";

export function minimumsOf(version: Version, service: Service, attributes: Attributes) {
  return Object.fromEntries(
    version.charges.flatMap((charge) =>
      charge.kind === "fixed" &&
      charge.role === "minimum" &&
      charge.service === service &&
      (charge.meters?.includes("main") ?? true) &&
      applies(charge, attributes)
        ? [[charge.id, valueFor(charge.amount, attributes)]]
        : [],
    ),
  );
}

/** The lines that come off a minimum charge. They carry its id, so that percent charges fall too. */
export function outageLines(
  version: Version,
  charge: Charge,
  credits: readonly OutageCredit[],
): Line[] {
  const source = {
    ...charge,
    label: undefined,
    term: "Service Interruptions",
    section: version.policies.outages.section,
  };
  return credits.flatMap(({ hours, ofHours, minimums }) => {
    const price = Object.hasOwn(minimums, charge.id) && minimums[charge.id];
    if (!price) return [];
    const sum = {
      kind: "outage",
      quantity: new Decimal(-hours),
      price,
      per: String(ofHours),
    } as const;
    return makeLine(source, version.effective, sum);
  });
}
