import type { MeterUse } from "@/db/schema";
import { Decimal, ZERO, type Figure } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import type { BillingInputs } from "./inputs";
import { isProrated, type Metered } from "./propose";

export type Slot = Pick<Metered, "start" | "end" | "replaces" | "keeps">;

/** Whole months weigh the same whatever their length; a first or final period, by its days. */
function weightOf(inputs: BillingInputs, slot: Slot): number {
  const days = daysBetween(slot.start, slot.end);
  return isProrated(inputs, slot) ? days : Math.max(1, Math.round(days / 30)) * 30;
}

/**
 * Shares the use between two real reads among the periods between them, so that a catch-up is
 * not pushed into tiers that no single month reached. Shares are whole multiples of `step`.
 */
export function spreadOver(
  inputs: BillingInputs,
  slots: Slot[],
  { usage, meters }: { usage: Figure; meters: MeterUse[] },
  step: Figure = "1",
): Metered[] {
  const [first, last] = [slots[0], slots.at(-1)];
  if (!first || !last) return [];
  if (first === last) return [{ usage, basis: "read", meters, ...first }];

  const spread = { start: first.start, end: last.end, usage, bills: slots.length };
  const total = new Decimal(usage);
  const wholeWeight = slots.reduce((sum, slot) => sum + weightOf(inputs, slot), 0);
  let [weightSoFar, given] = [0, ZERO];
  return slots.map((slot) => {
    weightSoFar += weightOf(inputs, slot);
    const due = total.times(weightSoFar).div(wholeWeight).toNearest(step, Decimal.ROUND_DOWN);
    const share = (slot === last ? total : due).minus(given);
    given = given.plus(share);
    return {
      ...slot,
      usage: share.toFixed(),
      basis: slot === last ? "read" : "spread",
      meters,
      spread,
    };
  });
}
