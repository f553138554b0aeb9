import type { BilledMeter, MeterReadings, Spread, UsageBasis } from "@/db/schema";
import { earlier, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { Decimal, type Figure, sumFigures, ZERO } from "@/lib/core/numbers";
import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { Utility } from "@/lib/platform/office/office";
import { billsIn } from "@/lib/rates/charges/period-length";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { orUnpriceable, sentenceCase } from "@/lib/rates/terms/attributes";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import { versionOn } from "@/lib/rates/versions";
import { measure, type ReadMeter } from "@/lib/records/meters/measure";
import { byPosition, hasSeveral, leadOn, meterName } from "@/lib/records/meters/positions";
import type { Exception } from "./exceptions";
import type { BillingInputs } from "./inputs";
import { sizesIn } from "./period-terms";
import { isProrated, type Metered } from "./propose";
import { positionsIn, readDay, standsIn } from "./read-days";

// Measures the use between real reads, and shares it among the periods that they cover.

export type Slot = Pick<Metered, "start" | "end" | "replaces" | "keeps" | "byDays">;

/** What one position has in one period. */
interface Part {
  usage: Figure;
  readings: MeterReadings[];
  spread?: Spread;
  isEstimated?: true;
}

/** Whole periods weigh the same whatever their length. One that is scaled by its days weighs those. */
function weightOf(tariff: Tariff, inputs: BillingInputs, slot: Slot): number {
  const isScaled = isProrated(inputs, slot) || slot.byDays || slot.keeps?.byDays;
  return isScaled
    ? daysBetween(slot.start, slot.end)
    : billsIn(tariff, slot) * daysInFullPeriod(tariff);
}

/** Shares are whole multiples of `step`, but for the last, which takes what is left. */
function shareOut(usage: Figure, weights: number[], step: Figure = "1"): Figure[] {
  const total = new Decimal(usage);
  const wholeWeight = weights.reduce((sum, weight) => sum + weight, 0);
  let [weightSoFar, given] = [0, ZERO];
  return weights.map((weight, at) => {
    weightSoFar += weight;
    const due = total.times(weightSoFar).div(wholeWeight).toNearest(step, Decimal.ROUND_DOWN);
    const share = (at === weights.length - 1 ? total : due).minus(given);
    given = given.plus(share);
    return share.toFixed();
  });
}

/** What the meters in one position counted between their readings for two days, or why that is not known. */
function measurePosition(
  { tariff, settings }: Utility,
  inputs: BillingInputs,
  meters: ReadMeter[],
  { start, end }: Period,
): Part | Exception {
  const isSeveral = hasSeveral(inputs.meters);
  const period = isSeveral
    ? { start: readDay(inputs, meters, start) ?? start, end: readDay(inputs, meters, end) ?? end }
    : { start, end };
  const isOwnBill = start === end && meters.includes(mustExist(leadOn(inputs.meters, end)));
  const closing = isOwnBill ? inputs.account.sameDayReadings?.closing : undefined;
  if (isSeveral && period.start >= period.end && !closing) return { usage: "0", readings: [] };
  const rules = {
    rounding: versionOn(tariff, start).rounding,
    rolloverPercent: settings.rolloverPercent,
  };
  const measured = measure(meters, period, rules, closing);

  const which = isSeveral ? `${sentenceCase(meterName(mustExist(meters.at(-1))))}: ` : "";
  if (measured.outcome === "unread") {
    const message = `${which}A reading is needed for both ${english.date(start)} and ${english.date(end)}.`;
    return { kind: "missing", message };
  }
  if (measured.outcome === "backward") {
    const [from, to] = [measured.from, measured.to].map(english.number);
    const message = `${which}The reading went backward from ${from} to ${to}, which is no believable rollover.`;
    return { kind: "backward", message, date: end };
  }
  if (new Decimal(measured.usage).gt(MAX_USAGE)) {
    const message = `${which}${inUnits(tariff, measured.usage)} is absurd. Check the read and multiplier.`;
    return { kind: "tariff", message, date: end };
  }
  return { usage: measured.usage, readings: measured.meters };
}

/**
 * Shares the use between two real reads among the periods between them, so that a catch-up is not
 * pushed into tiers that no single month reached.
 */
function spreadOver(
  utility: Utility,
  inputs: BillingInputs,
  meters: ReadMeter[],
  slots: Slot[],
  weights?: number[],
): Part[] | Exception {
  const { tariff } = utility;
  const period = { start: mustExist(slots[0]).start, end: mustExist(slots.at(-1)).end };
  const whole = measurePosition(utility, inputs, meters, period);
  if ("kind" in whole) return whole;
  if (slots.length === 1) return [whole];
  const spread = { ...period, usage: whole.usage, bills: slots.length };
  return shareOut(
    whole.usage,
    weights?.some(Boolean) ? weights : slots.map((slot) => weightOf(tariff, inputs, slot)),
    versionOn(tariff, period.start).rounding?.step,
  ).map((usage) => ({ usage, readings: whole.readings, spread }));
}

function billedMeter(
  meters: ReadMeter[],
  period: Period,
  { usage, spread, isEstimated }: Part,
): BilledMeter {
  const { position, use, serial, size } =
    meters.findLast(({ setOn }) => setOn < period.end) ?? mustExist(meters[0]);
  const from = later(mustExist(meters[0]).setOn, period.start);
  const days = Math.max(
    0,
    daysBetween(from, earlier(meters.at(-1)?.removedOn ?? period.end, period.end)),
  );
  const ofDays = daysBetween(period.start, period.end);
  return {
    position,
    use,
    serial,
    size,
    usage,
    spread,
    isEstimated,
    share: days < ofDays ? { days, ofDays } : undefined,
    sizes: sizesIn({ meters }, period).sizes,
  };
}

/** One period's use, from what each position has in it. */
function combine(slot: Slot, basis: UsageBasis, parts: [ReadMeter[], Part][]): Metered {
  const [first, second] = parts;
  if (!first) return { ...slot, usage: "0", basis, meters: [], unmetered: true };
  const [[meter], { usage, readings, spread }] = first;
  if (!second && meter?.use === "main") {
    // Spelled out, since spreading a slot is slow enough to show in a run.
    const { start, end, replaces, keeps, byDays } = slot;
    return { start, end, replaces, keeps, byDays, usage, basis, meters: readings, spread };
  }
  const byMeter = parts.map(([meters, part]) => billedMeter(meters, slot, part));
  const drawn = byMeter.filter(({ use }) => use !== "deduct").map(({ usage }) => usage);
  return {
    ...slot,
    usage: sumFigures(drawn).toFixed(),
    basis,
    meters: parts.flatMap(([, part]) => part.readings),
    spread,
    byMeter,
  };
}

/** Measures consecutive periods that end with every meter read, or says why it cannot. */
export function meterSpan(
  utility: Utility,
  inputs: BillingInputs,
  slots: Slot[],
): Metered[] | Exception {
  const parts = new Map(slots.map((slot) => [slot, [] as [ReadMeter[], Part][]]));
  const mainUse = (slot: Slot) =>
    mustExist(parts.get(slot)).reduce(
      (sum, [[meter], { usage }]) => sum + (meter?.use === "main" ? Number(usage) : 0),
      0,
    );

  for (const meters of byPosition(inputs.meters)) {
    let unread: Slot[] = [];
    for (const slot of slots) {
      if (standsIn(inputs, meters, slot)) unread.push(slot);
      // A lone meter's other reads close nothing. One of several may have been read when another was not.
      const closes =
        slot === slots.at(-1) || (hasSeveral(inputs.meters) && readDay(inputs, meters, slot.end));
      if (!closes || unread.length === 0) continue;
      // A deduct meter's catch-up follows the main meters, so that no month has more deducted than used.
      const weights = meters[0]?.use === "deduct" ? unread.map(mainUse) : undefined;
      const shares = spreadOver(utility, inputs, meters, unread, weights);
      if ("kind" in shares) return shares;
      unread.forEach((each, at) => parts.get(each)?.push([meters, mustExist(shares[at])]));
      unread = [];
    }
  }
  return [...parts].map(([slot, own]) =>
    combine(slot, slot === slots.at(-1) ? "read" : "spread", own),
  );
}

/** The positions that need an estimate for a period, since they lack a reading at one end of it. */
export const positionsToEstimate = (inputs: BillingInputs, period: Period) =>
  positionsIn(inputs, period).filter(
    (meters) =>
      !hasSeveral(inputs.meters) ||
      !readDay(inputs, meters, period.start) ||
      !readDay(inputs, meters, period.end),
  );

/** The use that staff have estimated: by position, or one figure for an account with one meter. */
export interface EstimatedUse {
  usage: Figure;
  byPosition?: Record<number, Figure> | null;
}

/** A period that ends with some meter unread. Those that were read keep their real use. */
export function meterEstimate(
  utility: Utility,
  inputs: BillingInputs,
  slot: Slot,
  estimate: EstimatedUse,
): Metered | Exception {
  const unread = positionsToEstimate(inputs, slot).map(([meter]) => meter);
  const parts: [ReadMeter[], Part][] = [];
  for (const [at, meters] of positionsIn(inputs, slot).entries()) {
    const meter = mustExist(meters[0]);
    const usage = estimate.byPosition
      ? estimate.byPosition[meter.position]
      : at === 0
        ? estimate.usage
        : undefined;
    const part: Part | Exception = !unread.includes(meter)
      ? measurePosition(utility, inputs, meters, slot)
      : usage === undefined
        ? missingReads(meters.slice(-1), slot.end)
        : { usage, readings: [], isEstimated: true };
    if ("kind" in part) return part;
    parts.push([meters, part]);
  }
  return combine(slot, "estimated", parts);
}

export const missingReads = (meters: ReadMeter[], date: IsoDate): Exception => ({
  kind: "missing",
  message: `No read for ${english.date(date)} on ${english.all(meters.map(meterName))}.`,
});

/** The use between two days, for a look that bills nothing. There is none if a meter is unread or went backward. */
export function meterBetween(
  utility: Utility,
  inputs: BillingInputs,
  period: Period,
): Metered | undefined {
  const metered = orUnpriceable(() => meterSpan(utility, inputs, [period]));
  return Array.isArray(metered) && !metered[0]?.unmetered ? metered[0] : undefined;
}
