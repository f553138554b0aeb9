import { constant, Decimal, sumCents, type Figure } from "@/lib/core/numbers";
import { daysBetween, type Period } from "@/lib/core/period";
import { makeLine, type Arithmetic, type Line, type Share } from "./charges/line";
import { outageLines, type OutageCredit } from "./charges/outage-credit";
import { supplementalLines } from "./charges/supplemental";
import { atLowestPrice, blocksOf, fill, includedIn } from "./charges/tiers";
import type { Charge, ChargeOf } from "./tariff/charges";
import type { Note, Tariff, Version } from "./tariff/schema";
import { applies, matches, Unpriceable, valueFor, type Attributes } from "./terms/attributes";
import { daysInFullPeriod } from "./terms/units";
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
  /** Bill all use at the lowest block rate, as for a read far off its schedule. */
  lowestRateOnly?: boolean;
  outages?: readonly OutageCredit[];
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
  /** Of the fixed charges, when versions split the period or it is prorated. */
  ofFixed?: Share;
  /** Of the included gallons, when the period is prorated. */
  ofIncluded?: Share;
}

function volumeFor(service: Service, { rounding }: Version, use: Use): Decimal {
  const volume = new Decimal(service === "sewer" ? (use.sewerUsage ?? use.usage) : use.usage);
  if (rounding?.method !== "round_up") return volume;
  return volume.toNearest(rounding.step, Decimal.ROUND_UP);
}

function tierSums(charge: ChargeOf<"tiered">, volume: Decimal, use: Use, portion: Portion) {
  const { ofIncluded } = portion;
  const whole = includedIn(charge, use.attributes);
  const included = ofIncluded
    ? whole.times(ofIncluded.days).div(ofIncluded.ofDays).toDecimalPlaces(2)
    : whole;
  const blocks = blocksOf(charge, use.attributes, included);
  return fill(use.lowestRateOnly ? atLowestPrice(blocks) : blocks, volume).map(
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
    case "fixed": {
      const price = valueFor(charge.amount, use.attributes);
      return [{ kind: "fixed", quantity: constant("1"), price, share: portion.ofFixed }];
    }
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

/**
 * Prices the use between two reads. A first or final bill is `prorated`: its fixed charges and
 * included gallons shrink by days ÷ 30 for each month of a full period.
 */
export function pricePeriod(tariff: Tariff, period: Period, use: Use, prorated = false): Priced {
  const periodDays = daysBetween(period.start, period.end);
  const ofDays = daysInFullPeriod(tariff);
  const isShort = prorated && periodDays < ofDays;
  const parts = versionsOver(tariff, period).map(({ version, days }, index) => {
    const ofUse = days < periodDays ? { days, ofDays: periodDays } : undefined;
    return priceMonth(version, index === 0 ? use : { ...use, outages: undefined }, {
      ofUse,
      ofFixed: isShort ? { days, ofDays } : ofUse,
      ofIncluded: isShort ? { days: periodDays, ofDays } : undefined,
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
