// A month's total for any use, with one kind of account's tables and tier sums worked out once.
// It serves files of many rows. Whatever it cannot do is left to `priceMonth`, which a property test holds it to.
import { Decimal, type Figure, sumCents } from "@/lib/core/numbers";
import { isCharged } from "./charges/stretches";
import { blocksOf } from "./kinds/blocks";
import type { Charge, ChargeOf } from "./kinds/registry";
import { metersPricedBy } from "./kinds/volume";
import { priceMonth } from "./price";
import type { Version } from "./tariff/schema";
import { type Attributes, orUnpriceable, Unpriceable, valueFor } from "./terms/attributes";
import { type Use, withMetered } from "./terms/use";

/** Figures are whole numbers of this many decimal places, which is as many as a formula gives. */
const PLACES = 10;
const ONE = 10n ** BigInt(PLACES);
const PLAIN = new RegExp(`^\\d{1,9}(\\.\\d{1,${PLACES}})?$`);

function whole(figure: Figure | Decimal): bigint {
  const value = new Decimal(figure);
  if (value.decimalPlaces() > PLACES) throw new Unpriceable("It has too many decimals.");
  return BigInt(value.toFixed(PLACES).replace(".", ""));
}

/** Half up, as a line is rounded. */
function divided(amount: bigint, by: bigint): number {
  return amount < 0n ? -divided(-amount, by) : Number((2n * amount + by) / (2n * by));
}

/** A charge's cents, given the use and the cents of each charge above it. */
type Step = (usage: bigint, earlier: number[]) => number;

function volumeStep(
  charge: ChargeOf<"tiered" | "per_unit">,
  { rounding }: Version,
  use: Use,
): Step {
  const optional = (figure?: Figure) => (figure === undefined ? undefined : whole(figure));
  const [cap, floor] = [charge.cap, charge.floor].map((bound) =>
    optional(bound ? valueFor(bound, use.attributes) : undefined),
  );
  const [sewerUsage, sewerCap] =
    charge.service === "sewer" ? [use.sewerUsage, use.sewerCap].map(optional) : [];
  const roundUpTo = optional(rounding?.method === "round_up" ? rounding.step : undefined);
  const [by, sign] = [(ONE * whole(charge.per)) / 100n, charge.role === "discount" ? -1 : 1];
  const tiers = charge.kind === "tiered" ? charge : { tiers: [{ price: charge.price }] };
  let sum = 0;
  const blocks = blocksOf(tiers, use.attributes).map((block) => {
    const [above, price, below] = [whole(block.above), whole(block.price), sum];
    if (block.upTo) sum += divided((whole(block.upTo) - above) * price, by);
    return { above, price, below, upTo: block.upTo && whole(block.upTo) };
  });
  return (usage) => {
    let volume = sewerUsage ?? (sewerCap !== undefined && sewerCap < usage ? sewerCap : usage);
    if (roundUpTo) volume = ((volume + roundUpTo - 1n) / roundUpTo) * roundUpTo;
    if (cap !== undefined && volume > cap) volume = cap;
    else if (floor !== undefined && volume < floor) volume = floor;
    for (const { above, upTo, price, below } of blocks)
      if (upTo === undefined || volume <= upTo)
        return sign * (below + divided((volume - above) * price, by));
    return sign * sum;
  };
}

function percentStep(charge: ChargeOf<"percent">, above: Charge[], attributes: Attributes): Step {
  const base = above.flatMap(({ id }, at) => (charge.of.includes(id) ? at : []));
  const percent = whole(valueFor(charge.percent, attributes));
  const sign = charge.role === "discount" ? -1 : 1;
  return (_, earlier) => {
    const cents = base.reduce((sum, at) => sum + (earlier[at] ?? 0), 0);
    return sign * divided(BigInt(cents) * percent, 100n * ONE);
  };
}

function stepsFor(version: Version, use: Use): Step[] {
  const { lines } = priceMonth(version, use);
  const terms = { ...use, attributes: withMetered(use) };
  const charges = version.charges.filter((charge) => isCharged(charge, terms));
  return charges.map((charge, at) => {
    if (charge.kind === "percent")
      return percentStep(charge, charges.slice(0, at), terms.attributes);
    if (charge.kind === "tiered" || charge.kind === "per_unit")
      return metersPricedBy(charge).includes("main") ? volumeStep(charge, version, terms) : () => 0;
    if (charge.kind !== "fixed" && charge.kind !== "per_item")
      throw new Unpriceable(`A ${charge.kind} charge has no curve.`);
    const cents = sumCents(lines.filter((line) => line.charge === charge.id));
    return () => cents;
  });
}

export type PriceCurve = (usage: string) => number | undefined;

const SIMPLE: string[] = ["usage", "attributes", "services", "sewerUsage", "sewerCap"];

/** The cents for `use` with some other `usage`. Nothing, unless the account has one meter and the usage is a plain figure. */
export function priceCurveOf(version: Version, use: Use): PriceCurve {
  const isSimple = Object.entries(use).every(
    ([name, value]) => value === undefined || SIMPLE.includes(name),
  );
  const steps = isSimple && orUnpriceable(() => stepsFor(version, use));
  if (!steps || steps instanceof Unpriceable) return () => undefined;
  const earlier = steps.map(() => 0);
  return (usage) => {
    if (!PLAIN.test(usage)) return undefined;
    const point = usage.indexOf(".");
    const volume =
      point < 0
        ? BigInt(usage) * ONE
        : BigInt(usage.slice(0, point) + usage.slice(point + 1).padEnd(PLACES, "0"));
    let total = 0;
    for (const [at, step] of steps.entries()) total += earlier[at] = step(volume, earlier);
    return total < 0 ? undefined : total;
  };
}
