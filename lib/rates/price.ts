import { constant, Decimal, sumCents, ZERO, type Figure } from "@/lib/core/numbers";
import { daysBetween, type Period } from "@/lib/core/period";
import { outageLines, type OutageCredit } from "./charges/outage-credit";
import { supplementalLines } from "./charges/supplemental";
import { atLowestPrice, blocksOf, fill } from "./kinds/blocks";
import type { Charge, ChargeOf } from "./tariff/charges";
import type { Note, Tariff, Version } from "./tariff/schema";
import {
  applies,
  attributesIn,
  matches,
  Unpriceable,
  valueFor,
  type Attributes,
  type Value,
} from "./terms/attributes";
import { makeLine, type Arithmetic, type Line, type Share, type SizeDays } from "./terms/line";
import { daysInFullPeriod, type Measures } from "./terms/units";
import type { Service } from "./terms/vocabulary";
import { versionsOver } from "./versions";

export interface Use {
  usage: Figure;
  attributes: Attributes;
  /** The volume that sewer charges are priced on, when it is not the metered use. */
  sewerUsage?: Figure;
  /** The services that the account takes; all of the tariff's if not given. */
  services?: readonly Service[];
  /** The size of a supplemental emergency meter. */
  supplementalSize?: string;
  /** Bill all water at the lowest block rate, as for a read far off its schedule. */
  lowestRateOnly?: boolean;
  outages?: readonly OutageCredit[];
  /** Scale the minimum, included use and tier limits by the period's days. */
  byDays?: boolean;
  /** Where the meter's size changed in the period. */
  sizes?: readonly SizeDays[];
}

export interface Priced {
  lines: Line[];
  cents: number;
  /** The open notes that put this price in doubt. */
  doubts: Note[];
}

/** How much of a whole month's charges one version contributes. */
interface Portion {
  /** Of the charges on use, when versions split the period. */
  ofUse?: Share;
  /** Of the fixed charges, when versions split the period or it is scaled by its days. */
  ofFixed?: Share;
  /** Of the included gallons, when the period is scaled. */
  ofIncluded?: Share;
  /** Of the tier limits, when it is billed by days. */
  ofLimits?: Share;
  sizes?: readonly SizeDays[];
  /** The attributes that hold the period's days. A figure that is made from one is not scaled again. */
  dayCounts?: string[];
}

function volumeFor(service: Service, { rounding }: Version, use: Use): Decimal {
  const volume = new Decimal(service === "sewer" ? (use.sewerUsage ?? use.usage) : use.usage);
  if (rounding?.method !== "round_up") return volume;
  return volume.toNearest(rounding.step, Decimal.ROUND_UP);
}

const countsDays = (value: Value, { dayCounts = [] }: Portion) =>
  dayCounts.length > 0 && attributesIn(value).some((name) => dayCounts.includes(name));

/** One sum, or one for each meter size of the period where that changes the amount. */
function fixedSums(
  { amount }: ChargeOf<"fixed">,
  { attributes }: Use,
  portion: Portion,
): Arithmetic[] {
  const share = countsDays(amount, portion) ? portion.ofUse : portion.ofFixed;
  const sum = { kind: "fixed", quantity: constant("1") } as const;
  const { sizes } = portion;
  if (!sizes || !attributesIn(amount).includes("meter_size"))
    return [{ ...sum, price: valueFor(amount, attributes), share }];
  const periodDays = sizes.reduce((total, { days }) => total + days, 0);
  const whole = share ?? { days: periodDays, ofDays: periodDays };
  return sizes.map(({ size, days }) => ({
    ...sum,
    price: valueFor(amount, { ...attributes, meter_size: size }),
    share:
      whole.days === periodDays
        ? { days, ofDays: whole.ofDays }
        : { days: days * whole.days, ofDays: periodDays * whole.ofDays },
  }));
}

function tierSums(charge: ChargeOf<"tiered">, volume: Decimal, use: Use, portion: Portion) {
  const scaled = (value: Value, share: Share | undefined) => {
    const whole = constant(valueFor(value, use.attributes));
    return share && !countsDays(value, portion) ? scaleVolume(whole, share) : whole;
  };
  const included = charge.included ? scaled(charge.included, portion.ofIncluded) : ZERO;
  const blocks = blocksOf(charge, use.attributes, included, (limit) =>
    scaled(limit, portion.ofLimits),
  );
  const isAtLowest = use.lowestRateOnly && charge.service === "water";
  return fill(isAtLowest ? atLowestPrice(blocks) : blocks, volume).map(
    ({ block, quantity }): Arithmetic => ({
      kind: block.tier ? "tier" : "included",
      quantity,
      price: block.price,
      per: charge.per,
      share: portion.ofUse,
      tier: block.tier,
      above: block.above.toFixed(),
      upTo: block.upTo?.toFixed(),
    }),
  );
}

function sumsFor(
  charge: Charge,
  version: Version,
  use: Use,
  portion: Portion,
  earlier: Line[],
): Arithmetic[] {
  switch (charge.kind) {
    case "fixed":
      return fixedSums(charge, use, portion);
    case "per_unit": {
      const quantity = volumeFor(charge.service, version, use);
      const price = valueFor(charge.price, use.attributes);
      return [{ kind: "per_unit", quantity, price, per: charge.per, share: portion.ofUse }];
    }
    case "tiered":
      return tierSums(charge, volumeFor(charge.service, version, use), use, portion);
    case "percent": {
      const base = sumCents(earlier.filter((line) => charge.of.includes(line.charge)));
      const price = valueFor(charge.percent, use.attributes);
      return [{ kind: "percent", quantity: new Decimal(base).div(100), price, per: "100" }];
    }
  }
}

/** Prices a month's use by one version of a tariff. */
export function priceMonth(version: Version, use: Use, portion: Portion = {}): Priced {
  const refusal = version.refused[use.attributes.class ?? ""];
  if (typeof refusal === "string") throw new Unpriceable(refusal);
  const lines: Line[] = [];
  for (const charge of version.charges) {
    const isTaken = !("service" in charge) || (use.services?.includes(charge.service) ?? true);
    if (!isTaken || !applies(charge, use.attributes)) continue;
    for (const sum of sumsFor(charge, version, use, portion, lines)) {
      lines.push(makeLine(charge, version.effective, sum));
    }
    if (use.outages) lines.push(...outageLines(version, charge, use.outages));
  }
  if (use.supplementalSize) {
    lines.push(
      ...supplementalLines(version, use.attributes, use.supplementalSize, portion.ofFixed),
    );
  }
  return { lines, cents: sumCents(lines), doubts: doubtsAbout(version, use.attributes) };
}

/** A monthly volume, as much of it as some days allow. */
export const scaleVolume = (volume: Decimal, { days, ofDays }: Share) =>
  volume.times(days).div(ofDays).toDecimalPlaces(2);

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
      sizes: use.sizes,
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
  const usage = new Decimal(use.usage).plus(more).toFixed();
  return priceMonth(version, { ...use, usage }).cents - priceMonth(version, use).cents;
}
