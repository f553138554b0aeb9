import { Decimal, type Figure } from "@/lib/core/numbers";
import type { Charge } from "@/lib/rates/tariff/charges";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies, valueFor, type Attributes } from "@/lib/rates/terms/attributes";
import { makeLine, type Line } from "@/lib/rates/terms/line";
import type { Service } from "@/lib/rates/terms/vocabulary";

/** Time without service, as a share of the billing period in which it began. */
export interface OutageCredit {
  service: Service;
  /** Milliseconds since 1970. */
  from: number;
  to: number;
  hours: number;
  ofHours: number;
  /** The minimum charges of that period, by the charge's id. */
  minimums: Record<string, Figure>;
}

export function minimumsOf(version: Version, service: Service, attributes: Attributes) {
  return Object.fromEntries(
    version.charges.flatMap((charge) =>
      charge.kind === "fixed" &&
      charge.role === "minimum" &&
      charge.service === service &&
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
