// A priced batch as text, to pass between threads. JSON is quicker to read than a structured clone.
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { Line } from "@/lib/rates/terms/line";
import { termsKeyOf } from "@/lib/records/bills/lines";
import type { AccountBills } from "./bill-run";

/** Most of a line is the same on many bills, so it names the first like it, and gives only its own figures. */
type PackedLine = [like: number, quantity: Figure, cents: number];

const pricesIn = (batch: AccountBills[]) =>
  batch.flatMap(({ proposed }) => proposed.map(({ priced }) => priced));

/** This takes the lines out of the batch. */
export function packBatch(batch: AccountBills[]): string {
  const [models, places] = [[] as Line[], new Map<string, number>()];
  const lines = pricesIn(batch).map((priced) =>
    priced.lines.splice(0).map((line): PackedLine => {
      const key = termsKeyOf(line);
      let like = places.get(key);
      if (like === undefined) places.set(key, (like = models.push(line) - 1));
      return [like, line.quantity, line.cents];
    }),
  );
  return JSON.stringify([batch, models, lines]);
}

export function unpackBatch(text: string): AccountBills[] {
  const [batch, models, lines] = JSON.parse(text) as [AccountBills[], Line[], PackedLine[][]];
  for (const [at, priced] of pricesIn(batch).entries())
    priced.lines = mustExist(lines[at]).map(([like, quantity, cents]) => ({
      ...mustExist(models[like]),
      quantity,
      cents,
    }));
  return batch;
}
