import type { Pricing } from "@/lib/rates/kinds/kind";
import { type Charge, isOnVolume, kindOf } from "@/lib/rates/kinds/registry";
import type { Version } from "@/lib/rates/tariff/schema";
import { applies } from "@/lib/rates/terms/attributes";
import { type Arithmetic, shareWithin } from "@/lib/rates/terms/line";
import { takes, type Stretch, type Terms, type Use } from "@/lib/rates/terms/use";

// Prices a charge over a period in which a service started, stopped or changed.

export const isCharged = (charge: Charge, terms: Terms) =>
  takes(terms, charge.service) && applies(charge, terms.attributes);

/** The days over which a charge's whole amount arises. Only being charged for fewer than those shares it out. */
function daysThatCount<Days extends Terms>(
  charge: Charge,
  { charges }: Version,
  stretches: Days[],
  { sewerUsage }: Use,
): Days[] {
  const base = kindOf(charge).restsOn?.(charge);
  // The lines that it rests on are already for their own days, and nothing is prorated twice.
  if (base)
    return stretches.filter((terms) =>
      charges.some((other) => base.includes(other.id) && isCharged(other, terms)),
    );
  // All the water was drawn while there was a meter and it was on, so none of it may go unbilled.
  if (!isOnVolume(charge)) return stretches;
  const metered = stretches.filter((terms) => !terms.unmetered);
  const withWater = metered.filter((terms) => takes(terms, "water"));
  // A winter average is a monthly figure, and not water that was drawn.
  const isAverage = charge.service === "sewer" && sewerUsage !== undefined;
  return charge.service === "water" || (withWater.length > 0 && !isAverage) ? withWater : metered;
}

const daysIn = (stretches: readonly Stretch[]) =>
  stretches.reduce((sum, { days }) => sum + days, 0);

/** Stretches in which the charge comes out the same share their lines. */
export function sumsOverStretches(
  charge: Charge,
  version: Version,
  pricing: Pricing,
  stretches: readonly Stretch[],
): Arithmetic[] {
  const { use } = pricing;
  const whole = daysThatCount(
    charge,
    version,
    stretches.map(({ days, services, unmetered, attributes }) => ({
      ...use,
      days,
      services,
      unmetered,
      attributes: { ...use.attributes, ...attributes },
    })),
    use,
  );
  const alike = new Map<string, { sums: Arithmetic[]; days: number }>();
  for (const terms of whole.filter((terms) => isCharged(charge, terms))) {
    const sums = kindOf(charge).price(charge, { ...pricing, use: terms });
    const key = JSON.stringify(sums);
    alike.set(key, { sums, days: terms.days + (alike.get(key)?.days ?? 0) });
  }
  const ofDays = daysIn(whole);
  return [...alike.values()].flatMap(({ sums, days }) =>
    days === ofDays
      ? sums
      : sums.map((sum) => ({ ...sum, share: shareWithin(sum.share, { days, ofDays }) })),
  );
}
