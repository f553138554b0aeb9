import { Decimal, sumFigures } from "@/lib/core/numbers";
import { isBlock, type Line } from "./charges/line";

/** The blocks of each tiered charge. Where versions split a period, the latest version's. */
export function blocksByCharge(lines: readonly Line[]): Line[][] {
  const blocks = lines.filter(isBlock);
  const latest = blocks.filter(({ version }) => version === blocks.at(-1)?.version);
  const charges = new Set(latest.map(({ charge }) => charge));
  return [...charges].map((id) => latest.filter(({ charge }) => charge === id));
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
