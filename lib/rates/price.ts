import { type Figure, sumCents } from "@/lib/core/numbers";
import { daysBetween, type Period } from "@/lib/core/period";
import { isCharged, sumsOverStretches } from "@/lib/rates/charges/stretches";
import type { Portion } from "@/lib/rates/kinds/kind";
import { isOnVolume, kindOf } from "@/lib/rates/kinds/registry";
import { isWaterRate, metersPricedBy } from "@/lib/rates/kinds/volume";
import { hasMeterFor, takes, type Use, withMetered, withMore } from "@/lib/rates/terms/use";
import { METERED } from "@/lib/rates/terms/vocabulary";
import { outageLines } from "./charges/outage-credit";
import { supplementalLines } from "./charges/supplemental";
import type { Note, Tariff, Version } from "./tariff/schema";
import { type Attributes, matches, Unpriceable } from "./terms/attributes";
import { type Line, makeLine, type Share } from "./terms/line";
import { daysInFullPeriod, type Measures } from "./terms/units";
import { versionsOver } from "./versions";

export interface Priced {
  lines: Line[];
  cents: number;
  /** The open notes that put this price in doubt. */
  doubts: Note[];
}

/** No gallon goes unbilled in silence, and none comes off sewer that was never on it. */
function refuseOddMeters({ charges }: Version, use: Use, lines: Line[]): void {
  if (hasMeterFor(use, "deduct") && !hasMeterFor(use, "main"))
    throw new Unpriceable(
      "This account has a deduct meter, and no main meter for it to be behind.",
    );
  const rates = charges.filter(isOnVolume).filter(isWaterRate);
  const isPriced = rates.some(
    (rate) =>
      metersPricedBy(rate).includes("irrigation") && lines.some(({ charge }) => charge === rate.id),
  );
  if (hasMeterFor(use, "irrigation") && rates.length > 0 && !isPriced)
    throw new Unpriceable(
      takes(use, "water")
        ? "No charge of the tariff prices this account's irrigation meter."
        : "This account has an irrigation meter, and does not take water.",
    );
}

const mentions = new WeakMap<Version, boolean>();

/** Most versions do not, and copying each account's attributes for them would slow a run. */
function mentionsMetered(version: Version): boolean {
  const known = mentions.get(version) ?? JSON.stringify(version).includes(`"${METERED}"`);
  mentions.set(version, known);
  return known;
}

/** Prices a month's use by one version of a tariff. */
export function priceMonth(version: Version, given: Use, portion: Portion = {}): Priced {
  const refusal = version.refused[given.attributes.class ?? ""];
  if (typeof refusal === "string") throw new Unpriceable(refusal);

  const use = mentionsMetered(version) ? { ...given, attributes: withMetered(given) } : given;
  const { rounding, effective } = version;
  const lines: Line[] = [];
  const roundUpTo = rounding?.method === "round_up" ? rounding.step : undefined;
  const pricing = { use, portion, roundUpTo, earlier: lines };
  for (const charge of version.charges) {
    if (!use.stretches && !isCharged(charge, use)) continue;
    const sums = use.stretches
      ? sumsOverStretches(charge, version, pricing, use.stretches)
      : kindOf(charge).price(charge, pricing);
    for (const sum of sums) lines.push(makeLine(charge, effective, sum));
    if (use.outages && sums.length > 0) lines.push(...outageLines(version, charge, use.outages));
  }
  if (use.supplementalSize)
    lines.push(
      ...supplementalLines(version, use.attributes, use.supplementalSize, portion.ofFixed),
    );
  if (use.meters) refuseOddMeters(version, use, lines);

  const cents = sumCents(lines);
  if (cents < 0 && !use.outages && lines.some(({ role }) => role === "discount"))
    throw new Unpriceable("This account's discount is more than all of its charges.");
  return { lines, cents, doubts: doubtsAbout(version, use.attributes) };
}

/** The share of a full period's monthly figures that a period gets, unless that is all of them. */
export function scaleOf(
  tariff: Measures,
  period: Period,
  { prorated, byDays }: { prorated: boolean; byDays?: boolean },
): Share | undefined {
  const [days, ofDays] = [daysBetween(period.start, period.end), daysInFullPeriod(tariff)];
  return days !== ofDays && (byDays || (prorated && days < ofDays)) ? { days, ofDays } : undefined;
}

/**
 * Prices the use between two reads. A first or final bill is `prorated`: under a full period, its
 * fixed charges and included gallons shrink by days ÷ 30 for each month of one.
 */
export function pricePeriod(tariff: Tariff, period: Period, use: Use, prorated = false): Priced {
  const periodDays = daysBetween(period.start, period.end);
  const scale = scaleOf(tariff, period, { prorated, byDays: use.byDays });
  const dayCounts =
    scale &&
    Object.keys(tariff.attributes).filter((name) => tariff.attributes[name]?.follows === "days");
  const parts = versionsOver(tariff, period).map(({ version, days }, index) => {
    const ofUse = days < periodDays ? { days, ofDays: periodDays } : undefined;
    return priceMonth(version, index === 0 ? use : { ...use, outages: undefined }, {
      ofUse,
      ofFixed: scale ? { days, ofDays: scale.ofDays } : ofUse,
      ofIncluded: scale,
      ofLimits: use.byDays ? scale : undefined,

      dayCounts,
    });
  });
  return {
    lines: parts.flatMap((part) => part.lines),
    cents: sumCents(parts),
    doubts: parts.flatMap((part) => part.doubts),
  };
}

export function doubtsAbout(version: Version, attributes: Attributes): Note[] {
  return version.notes.filter(
    (note) => note.holds && !note.resolution && matches(note.holds, attributes),
  );
}

/** What some more use would add to a month's bill, percent charges included. */
export function costOfMore(version: Version, use: Use, more: Figure): number {
  return priceMonth(version, withMore(use, more)).cents - priceMonth(version, use).cents;
}
