import { mustExist } from "@/lib/core/invariant";
import { constant, Decimal, ZERO, type Figure } from "@/lib/core/numbers";
import type { ChargeOf } from "@/lib/rates/tariff/charges";
import { valueFor, type Attributes, type Value } from "@/lib/rates/terms/attributes";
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

/** The blocks that the use reaches, and how much falls in each. A limit belongs to its own block. */
export function fill(blocks: Block[], usage: Decimal) {
  return blocks
    .filter((block, index) => index === 0 || usage.gt(block.above))
    .map((block) => ({
      block,
      quantity: (block.upTo?.lt(usage) ? block.upTo : usage).minus(block.above),
    }));
}

/** The same blocks with all paid use at the lowest of their prices. A free block is no rate, and stays free. */
export function atLowestPrice(blocks: Block[]): Block[] {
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
