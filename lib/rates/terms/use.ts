import { Decimal, type Figure, sumFigures, ZERO } from "@/lib/core/numbers";
import type { Attributes } from "./attributes";
import type { Share, SizeDays } from "./line";
import { METERED, type MeterUse, type Service } from "./vocabulary";

// What the rate module is told about one account in one period.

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

export interface PricedMeter {
  use: MeterUse;
  size: string;
  usage: Figure;
  /** Its days, if it stood for only some of the period. */
  share?: Share;
  /** Where a swap changed its size in the period. */
  sizes?: readonly SizeDays[];
}

/** What decides which charges an account gets, and at what figures. */
export interface Terms {
  attributes: Attributes;
  /** The services that the account takes; all of the tariff's if not given. */
  services?: readonly Service[];
  /** It has no meter, and so gets no charge on volume. */
  unmetered?: boolean;
}

/** Some days of a period on the same terms. Its `attributes` are only those that changed. */
export interface Stretch extends Terms {
  days: number;
}

export interface Use extends Terms {
  /** All the water drawn: that of the main and irrigation meters together. */
  usage: Figure;
  /** Each meter, for an account that has more than one main meter, or another kind. */
  meters?: readonly PricedMeter[];
  /** The volume that sewer charges are priced on, when it is not the metered use. */
  sewerUsage?: Figure;
  /** The most of the metered use that sewer charges are priced on. */
  sewerCap?: Figure;
  /** The size of a supplemental emergency meter. */
  supplementalSize?: string;
  /** Bill all water at the lowest block rate, as for a read far off its schedule. */
  lowestRateOnly?: boolean;
  outages?: readonly OutageCredit[];
  /** Scale the minimum, included use and tier limits by the period's days. */
  byDays?: boolean;
  /** Where the meter's size changed in the period. */
  sizes?: readonly SizeDays[];
  /** Where a service started, stopped or changed in the period. */
  stretches?: readonly Stretch[];
}

type Volumes = Pick<Use, "usage" | "meters" | "sewerUsage" | "sewerCap">;

/** The attributes with `metered` among them. A tariff's own attribute of that name comes first. */
export const withMetered = ({ attributes, unmetered }: Terms): Attributes => ({
  [METERED]: unmetered ? "no" : "yes",
  ...attributes,
});

/** An `other` charge, or one that names no service, is for every account. */
export const takes = ({ services }: Pick<Terms, "services">, service: Service | undefined) =>
  !services || !service || service === "other" || services.includes(service);

export const hasMeterFor = (
  { meters, unmetered }: Pick<Use, "meters" | "unmetered">,
  use: MeterUse,
) => (meters ? meters.some((meter) => meter.use === use) : use === "main" && !unmetered);

/** What the meters of one use counted. */
export function volumeOn({ usage, meters }: Volumes, use: MeterUse): Decimal {
  if (!meters) return use === "main" ? new Decimal(usage) : ZERO;
  const sumOf = (use: MeterUse) =>
    sumFigures(meters.filter((meter) => meter.use === use).map((meter) => meter.usage));
  return use === "main" ? new Decimal(usage).minus(sumOf("irrigation")) : sumOf(use);
}

/** The metered water that went to the sewer. */
export const drained = (use: Volumes): Decimal =>
  use.meters
    ? Decimal.max(0, volumeOn(use, "main").minus(volumeOn(use, "deduct")))
    : new Decimal(use.usage);

/** The volume that sewer is billed on. */
export function sewerVolumeOf(use: Volumes): Decimal {
  if (use.sewerUsage !== undefined) return new Decimal(use.sewerUsage);
  return use.sewerCap === undefined ? drained(use) : Decimal.min(use.sewerCap, drained(use));
}

/** The meter that more or less use is taken to be on, unless another is named. */
export const usualMeterOf = (use: Pick<Use, "meters">): MeterUse =>
  hasMeterFor(use, "main") ? "main" : "irrigation";

/** The same use with some more water, or less, through its main or irrigation meters. */
export function withMore(use: Use, more: Decimal | Figure, on = usualMeterOf(use)): Use {
  const first = use.meters?.find((meter) => meter.use === on);
  const plus = (usage: Figure) => new Decimal(usage).plus(more).toFixed();
  return {
    ...use,
    usage: plus(use.usage),
    meters: use.meters?.map((meter) =>
      meter === first ? { ...meter, usage: plus(meter.usage) } : meter,
    ),
  };
}
