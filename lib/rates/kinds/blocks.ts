import { mustExist } from "@/lib/core/invariant";
import type { Locale } from "@/lib/core/locales";
import { constant, Decimal, type Figure, ZERO } from "@/lib/core/numbers";
import {
  type Attributes,
  chosenFrom,
  combinations,
  orUnpriceable,
  Unpriceable,
  type Value,
  valueFor,
} from "@/lib/rates/terms/attributes";
import { dollars } from "@/lib/rates/terms/dollars";
import { NO_LIMIT, type Service } from "@/lib/rates/terms/vocabulary";
import type { Description, Fault, Phrases, Pricing } from "./kind";
import { scaledVolume } from "./volume";

// Tiers, as the blocks of use that they make for one account.

export interface Tiers {
  included?: Value;
  tiers: { up_to?: Value; price: Value }[];
}

/** A stretch of use at one price. The included gallons are the block with no tier number. */
export interface Block {
  tier?: number;
  above: Decimal;
  upTo?: Decimal;
  price: Figure;
}

export const valuesInTiers = ({ included, tiers }: Tiers): Value[] =>
  [included, ...tiers.flatMap((tier) => [tier.up_to, tier.price])].filter(
    (value) => value !== undefined,
  );

/** A charge's blocks from the bottom up. A tier that the included use swallows is left out. */
export function blocksOf(
  charge: Tiers,
  attributes: Attributes,
  included = charge.included ? constant(valueFor(charge.included, attributes)) : ZERO,
  limitOf = (limit: Value) => constant(valueFor(limit, attributes)),
): Block[] {
  const blocks: Block[] = included.isZero() ? [] : [{ above: ZERO, upTo: included, price: "0" }];
  let above = included;
  for (const [index, tier] of charge.tiers.entries()) {
    const hasLimit = tier.up_to && valueFor(tier.up_to, attributes) !== NO_LIMIT;
    const upTo = hasLimit ? limitOf(mustExist(tier.up_to)) : undefined;
    if (upTo?.lte(above)) continue;
    blocks.push({ tier: index + 1, above, upTo, price: valueFor(tier.price, attributes) });
    if (!upTo) break;
    above = upTo;
  }
  return blocks;
}

const plainBlocks = new WeakMap<Tiers, Block[] | false>();

/** The blocks of a charge whose figures are the same for every account, worked out once. */
function plainBlocksOf(charge: Tiers): Block[] | false {
  const blocks =
    plainBlocks.get(charge) ??
    (valuesInTiers(charge).every((value) => typeof value === "string") && blocksOf(charge, {}));
  plainBlocks.set(charge, blocks);
  return blocks;
}

/** The same blocks with all paid use at the lowest of their prices. A free block is no rate, and stays free. */
function atLowestPrice(blocks: Block[]): Block[] {
  const isPaid = (block: Block | undefined) => !!block && !constant(block.price).isZero();
  const [lowest] = blocks.filter(isPaid).sort((a, b) => constant(a.price).comparedTo(b.price));
  if (!lowest) return blocks;
  return blocks.flatMap((block, at) => {
    if (!isPaid(block)) return block;
    if (isPaid(blocks[at - 1])) return [];
    const nextFree = blocks.slice(at).find((later) => !isPaid(later));
    return { ...lowest, above: block.above, upTo: nextFree?.above };
  });
}

/** The blocks that a period's use reaches, and how much falls in each. A limit belongs to its own block. */
export function filledBlocks(
  charge: Tiers & { service: Service },
  usage: Decimal,
  pricing: Pricing,
) {
  const { use, portion } = pricing;
  const included = charge.included
    ? scaledVolume(charge.included, portion.ofIncluded, pricing)
    : ZERO;
  const blocks =
    (!portion.ofIncluded && !portion.ofLimits && plainBlocksOf(charge)) ||
    blocksOf(charge, use.attributes, included, (limit) =>
      scaledVolume(limit, portion.ofLimits, pricing),
    );
  return (use.lowestRateOnly && charge.service === "water" ? atLowestPrice(blocks) : blocks)
    .filter((block, index) => index === 0 || usage.gt(block.above))
    .map((block) => ({
      block,
      quantity: (block.upTo?.lt(usage) ? block.upTo : usage).minus(block.above),
    }));
}

export function* tierFaults({ tiers }: Tiers, mayBeEmpty: boolean): Generator<Fault> {
  for (const [index, { up_to }] of tiers.entries()) {
    const path = ["tiers", index];
    const isLast = index === tiers.length - 1;
    if (isLast && up_to) yield { path, message: "the last tier has no upper limit" };
    if (!isLast && !up_to) yield { path, message: "every tier but the last needs `up_to`" };
    const below = tiers[index - 1]?.up_to ?? "0";
    const rises = (attributes: Attributes) => {
      const [lower, upper] = [below, up_to ?? NO_LIMIT].map((limit) =>
        chosenFrom(limit, attributes),
      );
      if (typeof lower !== "string" || typeof upper !== "string" || upper === NO_LIMIT) return true;
      return lower !== NO_LIMIT && new Decimal(upper)[mayBeEmpty ? "gte" : "gt"](lower);
    };
    if (up_to && !combinations([below, up_to]).every(rises))
      yield { path, message: "each tier's limit must be above the one before" };
  }
}

export function* tierWarnings({ tiers }: Tiers): Generator<string> {
  const prices = tiers.flatMap(({ price }) => (typeof price === "string" ? price : []));
  const rises = prices.slice(1).map((price, at) => new Decimal(price).comparedTo(prices[at] ?? 0));
  if (rises.includes(1) && rises.includes(-1))
    yield `The tiers' prices are out of order: ${prices.map(dollars).join(", ")}.`;
}

/** The tiers as a table for the rates page. */
export function describeTiers(
  charge: Tiers & { per: Figure },
  attributes: Attributes,
  say: Phrases,
  howTheyApply: Record<Locale, string>,
): Description {
  const { unit, local } = say;
  const per = say.number(charge.per, attributes);
  const pricesPer = local(
    charge.per === "1"
      ? { en: `Prices are per ${say.oneUnit}.`, es: `Los precios son por ${say.oneUnit}.` }
      : { en: `Prices are per ${per} ${unit}.`, es: `Los precios son por ${per} ${unit}.` },
  );
  const lead = charge.tiers.length > 1 ? `${pricesPer} ${local(howTheyApply)}` : pricesPer;
  const free = local({ en: "Included", es: "Incluido" });
  const blocks = orUnpriceable(() => blocksOf(charge, attributes));
  if (!(blocks instanceof Unpriceable)) {
    const rows = blocks.map(({ tier, above, upTo, price }) => ({
      tier,
      name: say.range(above.toFixed(), upTo?.toFixed() ?? null),
      price: tier ? say.price(price, attributes) : free,
    }));
    return { lead, rows };
  }

  // The limits turn on each account's own numbers, as in a water budget.
  const included = charge.included && `${say.number(charge.included, attributes)} ${unit}`;
  const rows = charge.tiers.map(({ up_to, price }, index) => {
    const tier = index + 1;
    const limit =
      up_to && chosenFrom(up_to, attributes) !== NO_LIMIT && say.number(up_to, attributes);
    const name = limit
      ? { en: `Tier ${tier}, up to ${limit}`, es: `Nivel ${tier}, hasta ${limit}` }
      : { en: `Tier ${tier}, the rest`, es: `Nivel ${tier}, el resto` };
    return { tier, name: local(name), price: say.price(price, attributes) };
  });
  const first = included && local({ en: `First ${included}`, es: `Primeros ${included}` });
  return { lead, rows: first ? [{ name: first, price: free }, ...rows] : rows };
}
