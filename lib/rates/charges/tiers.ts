import { constant, Decimal, ZERO, type Figure } from "@/lib/core/numbers";
import type { ChargeOf } from "@/lib/rates/tariff/charges";
import { valueFor, type Attributes } from "@/lib/rates/terms/attributes";
import { NO_LIMIT } from "@/lib/rates/terms/vocabulary";

/** A stretch of use at one price. The included gallons are the block with no tier number. */
export interface Block {
  tier?: number;
  above: Decimal;
  upTo?: Decimal;
  price: Figure;
}

export function includedIn(charge: ChargeOf<"tiered">, attributes: Attributes): Decimal {
  return charge.included ? constant(valueFor(charge.included, attributes)) : ZERO;
}

/** A charge's blocks from the bottom up. A tier that the included use swallows is left out. */
export function blocksOf(
  charge: ChargeOf<"tiered">,
  attributes: Attributes,
  included = includedIn(charge, attributes),
): Block[] {
  const blocks: Block[] = included.isZero() ? [] : [{ above: ZERO, upTo: included, price: "0" }];
  let above = included;
  for (const [index, tier] of charge.tiers.entries()) {
    const limit = tier.up_to ? valueFor(tier.up_to, attributes) : NO_LIMIT;
    const upTo = limit === NO_LIMIT ? undefined : constant(limit);
    if (upTo?.lte(above)) continue;
    blocks.push({ tier: index + 1, above, upTo, price: valueFor(tier.price, attributes) });
    if (!upTo) break;
    above = upTo;
  }
  return blocks;
}

/** The same blocks with all paid use at the lowest of their prices. */
export function atLowestPrice(blocks: Block[]): Block[] {
  const paid = blocks.filter((block) => block.tier);
  const lowest = paid.reduce((a, b) => (constant(b.price).lt(constant(a.price)) ? b : a));
  const included = blocks.filter((block) => !block.tier);
  return [...included, { ...lowest, above: included[0]?.upTo ?? ZERO, upTo: undefined }];
}

/** The blocks that the use reaches, and how much falls in each. A limit belongs to its own block. */
export function fill(blocks: Block[], usage: Decimal) {
  return blocks
    .filter((block, index) => index === 0 || usage.gt(block.above))
    .map((block) => ({
      block,
      quantity: (block.upTo?.lt(usage) ? block.upTo : usage).minus(block.above),
    }));
}
