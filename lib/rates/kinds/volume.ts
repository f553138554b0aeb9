import { constant, Decimal, type Figure, ZERO } from "@/lib/core/numbers";
import { type Value, valueFor } from "@/lib/rates/terms/attributes";
import type { Arithmetic, Share } from "@/lib/rates/terms/line";
import type { Measures } from "@/lib/rates/terms/units";
import { hasMeterFor, sewerVolumeOf, type Use, volumeOn } from "@/lib/rates/terms/use";
import type { MeterUse, Role, Service } from "@/lib/rates/terms/vocabulary";
import { type Control, countsDays, type Fault, type Fields, type Pricing } from "./kind";

// What the kinds that price metered use have in common: which use, and its cap and floor.

export const volumeFields = ({ service, positive, meters, value }: Fields) => ({
  service: service.default("water"),
  per: positive.default("1000"),
  meters: meters.optional(),
  cap: value.optional(),
  floor: value.optional(),
});

export interface VolumeCharge {
  service: Service;
  per: Figure;
  meters?: MeterUse[];
  cap?: Value;
  floor?: Value;
}

export const VOLUME_CONTROLS: Control[] = [
  { key: "per", type: "figure", label: "Prices are for", hint: "1,000 if empty" },
  { key: "floor", type: "value", label: "Least use that is billed", isRare: true },
  { key: "cap", type: "value", label: "Most use that is billed", isRare: true },
  {
    key: "meters",
    type: "meters",
    label: "Only the use on these meters",
    hint: "Main and irrigation together, if none is chosen.",
    isRare: true,
  },
];

const ALL_WATER: MeterUse[] = ["main", "irrigation"];

export const metersPricedBy = ({
  service,
  meters,
}: Pick<VolumeCharge, "service" | "meters">): MeterUse[] =>
  service === "sewer" ? ["main"] : (meters ?? ALL_WATER);

/** A charge for the water itself, as against a fee or discount that is figured on it. */
export const isWaterRate = ({ service, role }: { service?: Service; role: Role }) =>
  service === "water" && role === "gallonage";

/** A monthly volume, as much of it as some days allow. */
export const scaleVolume = (volume: Decimal, { days, ofDays }: Share) =>
  volume.times(days).div(ofDays).toDecimalPlaces(2);

/** A volume that the tariff states for a whole month, as this period gets it. */
export function scaledVolume(
  value: Value,
  share: Share | undefined,
  { use, portion }: Pricing,
): Decimal {
  const whole = constant(valueFor(value, use.attributes));
  return share && !countsDays(value, portion) ? scaleVolume(whole, share) : whole;
}

export function meteredFor(charge: VolumeCharge, use: Use): Decimal {
  if (charge.service === "sewer") return sewerVolumeOf(use);
  if (!charge.meters || !use.meters) return new Decimal(use.usage);
  return [...new Set(charge.meters)].reduce((sum, on) => sum.plus(volumeOn(use, on)), ZERO);
}

/** Prices the use that a charge is on, and marks its lines. There are none if the account has no such meter. */
export function onVolume(
  charge: VolumeCharge,
  pricing: Pricing,
  sumsFor: (volume: Decimal) => Arithmetic[],
): Arithmetic[] {
  const { use, portion, roundUpTo } = pricing;
  if (!metersPricedBy(charge).some((on) => hasMeterFor(use, on))) return [];
  const metered = meteredFor(charge, use);
  const volume = roundUpTo ? metered.toNearest(roundUpTo, Decimal.ROUND_UP) : metered;
  // A cap is a limit and a floor is a minimum, and each scales as those do.
  const cap = charge.cap && scaledVolume(charge.cap, portion.ofLimits, pricing);
  const floor = charge.floor && scaledVolume(charge.floor, portion.ofIncluded, pricing);
  const [bound, billed] =
    cap && volume.gt(cap)
      ? (["cap", cap] as const)
      : floor && volume.lt(floor)
        ? (["floor", floor] as const)
        : [undefined, volume];
  const sums = sumsFor(billed);
  const meterUse = soleMeterUse(charge);
  for (const sum of sums) {
    sum.per = charge.per;
    sum.share = portion.ofUse;
    sum.meterUse = meterUse;
    if (sum === sums.at(-1)) sum.bound = bound;
  }
  return sums;
}

/** The use of the meters that a charge is for, if that is one use and not the main one. */
export const soleMeterUse = ({ meters }: { meters?: readonly MeterUse[] }) =>
  meters?.length === 1 && meters[0] !== "main" ? meters[0] : undefined;

export function* volumeFaults({
  service,
  meters = [],
  cap,
  floor,
}: VolumeCharge): Generator<Fault> {
  if (service === "sewer" && meters.some((use) => use !== "main"))
    yield {
      path: ["meters"],
      message: "sewer is priced on the main meters, less any deduct meter",
    };
  if (meters.includes("main") && meters.includes("deduct"))
    yield {
      path: ["meters"],
      message: "a deduct meter's use is already in the main meter's, so this would price it twice",
    };
  if (typeof cap === "string" && typeof floor === "string" && new Decimal(floor).gt(cap))
    yield { path: ["floor"], message: "the least use that is billed is above the most" };
}

export function* volumeWarnings({ per }: VolumeCharge, { unit }: Measures): Generator<string> {
  if (unit !== "gallon" && constant(per).eq(1000))
    yield `Use is measured in ${unit}, so these prices are for 1,000 ${unit}. If they are for each one, set “Prices are for” (per) to 1.`;
}
