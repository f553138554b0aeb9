import type { MeterUse } from "@/db/schema";
import { Decimal, ZERO, type Figure } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { Utility } from "@/lib/platform/office/office";
import { billsIn } from "@/lib/rates/charges/period-length";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { measure } from "@/lib/records/meters/measure";
import type { Exception } from "./exceptions";
import type { BillingInputs } from "./inputs";
import { isProrated, type Metered } from "./propose";

export type Slot = Pick<Metered, "start" | "end" | "replaces" | "keeps" | "byDays">;

/** Whole periods weigh the same whatever their length. One that is scaled by its days weighs those. */
function weightOf(tariff: Tariff, inputs: BillingInputs, slot: Slot): number {
  const isScaled = isProrated(inputs, slot) || slot.byDays || slot.keeps?.byDays;
  return isScaled
    ? daysBetween(slot.start, slot.end)
    : billsIn(tariff, slot) * daysInFullPeriod(tariff);
}

/**
 * Shares the use between two real reads among the periods between them, so that a catch-up is
 * not pushed into tiers that no single month reached. Shares are whole multiples of `step`.
 */
function spreadOver(
  tariff: Tariff,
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
  const wholeWeight = slots.reduce((sum, slot) => sum + weightOf(tariff, inputs, slot), 0);
  let [weightSoFar, given] = [0, ZERO];
  return slots.map((slot) => {
    weightSoFar += weightOf(tariff, inputs, slot);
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

/** Measures the use over consecutive periods that end on a real read, or says why it cannot. */
export function meterSpan(
  { tariff, settings }: Utility,
  inputs: BillingInputs,
  slots: Slot[],
): Metered[] | Exception {
  const [start = "", end = ""] = [slots[0]?.start, slots.at(-1)?.end];
  const { rounding } = versionOn(tariff, start);
  const rules = { rounding, rolloverPercent: settings.rolloverPercent };
  const measured = measure(
    inputs.meters,
    { start, end },
    rules,
    start === end ? inputs.account.sameDayReadings?.closing : undefined,
  );
  if (measured.outcome === "unread") {
    const message = `A reading is needed for both ${english.date(start)} and ${english.date(end)}.`;
    return { kind: "missing", message };
  }
  if (measured.outcome === "backward") {
    const [from, to] = [measured.from, measured.to].map(english.number);
    const message = `The reading went backward from ${from} to ${to}, which is no believable rollover.`;
    return { kind: "backward", message, date: end };
  }
  if (new Decimal(measured.usage).gt(MAX_USAGE)) {
    const message = `${inUnits(tariff, measured.usage)} is absurd. Check the read and multiplier.`;
    return { kind: "tariff", message, date: end };
  }
  return spreadOver(tariff, inputs, slots, measured, rounding?.step);
}
