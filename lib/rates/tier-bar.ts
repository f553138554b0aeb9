import { Decimal, sumFigures } from "@/lib/core/numbers";
import { isBlock, type Line } from "./terms/line";

/** A block that takes all use at one price has no tiers to show, so it gets no bar and no number. */
export function isOnBar(line: Line): boolean {
  return (
    isBlock(line) && line.role !== "discount" && !(Number(line.above) === 0 && line.upTo === null)
  );
}

/** The blocks of each charge that has tiers. Where a period is priced in parts, the last part's. */
export function blocksByCharge(lines: readonly Line[]): Line[][] {
  const blocks = lines.filter(isBlock);
  const latest = blocks.filter((line) => line.version === blocks.at(-1)?.version && isOnBar(line));
  const charges = new Set(latest.map(({ charge }) => charge));
  return [...charges].map((id) => {
    const own = latest.filter(({ charge }) => charge === id);
    return own.slice(
      Math.max(
        0,
        own.findLastIndex(({ above }) => Number(above) === 0),
      ),
    );
  });
}

/** Where each block falls on a bar that ends at the last one's limit. Places are shares of 1. */
export function layOutBar(blocks: readonly Line[]) {
  const usage = sumFigures(blocks.map(({ quantity }) => quantity));
  const limit = blocks.at(-1)?.upTo;
  const length = Number(limit ?? usage) || 1;
  const room = limit && usage.lt(limit) ? new Decimal(limit).minus(usage).toFixed() : undefined;
  const segments = blocks.map((line) => ({
    line,
    from: Number(line.above) / length,
    width: Number(line.quantity) / length,
    limitAt: Number(line.upTo ?? length) / length,
  }));
  return { segments, usage: usage.toFixed(), room };
}
