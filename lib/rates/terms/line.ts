import { constant, type Decimal, type Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Localized } from "@/lib/rates/terms/fields";
import type { MeterUse, Role, Service } from "@/lib/rates/terms/vocabulary";

export type LineKind =
  "fixed" | "included" | "tier" | "per_unit" | "percent" | "per_inch" | "outage";

/** Every line is the same sum: quantity × price ÷ per, times days ÷ ofDays if it has them. */
export interface Line {
  charge: string;
  kind: LineKind;
  role: Role | "supplemental";
  service: Service | null;
  /** Set on a line that is for irrigation or deduct meters alone. */
  meterUse: MeterUse | null;
  /** Set where the volume is the tariff's most or least, and not the use. */
  bound: "cap" | "floor" | null;
  label: Localized | null;
  term: string;
  section: string;
  /** The effective date of the tariff version that priced this line. */
  version: IsoDate;
  quantity: Figure;
  price: Figure;
  per: Figure;
  days: number | null;
  ofDays: number | null;
  /** A tier's number, from 1. It holds the use over `above`, through `upTo`. */
  tier: number | null;
  above: Figure | null;
  upTo: Figure | null;
  cents: number;
}

export interface Share {
  days: number;
  ofDays: number;
}

/** What is left of a share, or of a whole, when it is owed for only `part` of the period. */
export function shareWithin(share: Share | undefined, part: Share | undefined): Share | undefined {
  if (!part || !share) return part ?? share;
  return share.days === part.ofDays
    ? { days: part.days, ofDays: share.ofDays }
    : { days: part.days * share.days, ofDays: part.ofDays * share.ofDays };
}

/** A meter size, and the days of a period for which it stood. */
export interface SizeDays {
  size: string;
  days: number;
}

export interface LineSource {
  id: string;
  role: Line["role"];
  service?: Service;
  label?: Localized;
  term: string;
  section: string;
}

export interface Arithmetic {
  kind: LineKind;
  quantity: Decimal;
  price: Figure;
  per?: Figure;
  share?: Share;
  tier?: number;
  above?: Figure;
  upTo?: Figure;
  /** For a charge that names none of its own. */
  service?: Service;
  meterUse?: MeterUse;
  bound?: "cap" | "floor";
}

/** A tariff writes a discount as a positive figure, and its lines have the opposite price. */
const priceOf = ({ role }: LineSource, price: Figure) =>
  role !== "discount" || constant(price).isZero() ? price : `-${price}`.replace("--", "");

/** A figure as a whole number and the power of ten that it is over. */
function asFraction(figure: Figure): [number, number] {
  const point = figure.indexOf(".");
  return point < 0
    ? [Number(figure), 1]
    : [Number(figure.slice(0, point) + figure.slice(point + 1)), 10 ** (figure.length - point - 1)];
}

/** In whole numbers, which is exact while they are small, and several times quicker. Nothing, if they are not small. */
function centsIfSmall(quantity: Figure, price: Figure, per: Figure): number | undefined {
  const [[a, overA], [b, overB], [c, overC]] = [
    asFraction(quantity),
    asFraction(price),
    asFraction(per),
  ];
  const [amount, by] = [100 * a * b * overC, overA * overB * c];
  const doubled = 2 * Math.abs(amount) + by;
  if (!Number.isSafeInteger(doubled) || !Number.isSafeInteger(2 * by)) return undefined;
  return (Math.sign(amount) * (doubled - (doubled % (2 * by)))) / (2 * by);
}

const centsOf = (quantity: Decimal, price: Figure, per: Figure, share?: Share) =>
  quantity
    .times(constant(price))
    .times(100 * (share?.days ?? 1))
    .div(constant(per).times(share?.ofDays ?? 1))
    .round()
    .toNumber();

/** The one place where a line is multiplied out and rounded, half up, to the cent. */
export function makeLine(source: LineSource, version: IsoDate, sum: Arithmetic): Line {
  const { quantity, per = "1", share } = sum;
  const price = priceOf(source, sum.price);
  const shown = quantity.toFixed(sum.kind === "percent" ? 2 : undefined);
  const cents =
    (share ? undefined : centsIfSmall(shown, price, per)) ?? centsOf(quantity, price, per, share);
  return {
    charge: source.id,
    kind: sum.kind,
    role: source.role,
    service: source.service ?? sum.service ?? null,
    meterUse: sum.meterUse ?? null,
    bound: sum.bound ?? null,
    label: source.label ?? null,
    term: source.term,
    section: source.section,
    version,
    quantity: shown,
    price,
    per,
    days: share?.days ?? null,
    ofDays: share?.ofDays ?? null,
    tier: sum.tier ?? null,
    above: sum.above ?? null,
    upTo: sum.upTo ?? null,
    // Never −0.
    cents: cents || 0,
  };
}

/** The lines that the use fills, in order: the included gallons, then each tier reached. */
export function isBlock(line: Line): boolean {
  return line.kind === "included" || line.kind === "tier";
}
