import type { MeterReadings } from "@/db/schema";
import { Decimal, sumFigures, type Figure } from "@/lib/core/numbers";
import type { IsoDate, Period } from "@/lib/core/period";
import { usageBetween } from "@/lib/rates/readings";
import type { Rounding } from "@/lib/rates/tariff/charges";
import type { Placement } from "./placements";

export interface ReadMeter extends Placement {
  reads: Map<IsoDate, Figure>;
}

export type Measurement =
  | { outcome: "measured"; usage: Figure; meters: MeterReadings[] }
  | { outcome: "backward"; from: Figure; to: Figure }
  | { outcome: "unread" };

export interface MeasuringRules {
  rounding?: Rounding;
  rolloverPercent: number;
}

function readingOn(meter: ReadMeter, date: IsoDate): Figure | undefined {
  const isGone = meter.removedOn !== null && date >= meter.removedOn;
  const atTheEnds = date <= meter.setOn ? meter.firstReading : isGone ? meter.lastReading : null;
  return meter.reads.get(date) ?? atTheEnds ?? undefined;
}

/** The reading as if the register had one more dial, when that implies a believable use. */
function pastRollover(meter: ReadMeter, from: Figure, to: Figure, percent: number) {
  // A reader enters 0 for a meter that could not be read, and a register almost never stops on it.
  if (!meter.dials || to === "0") return undefined;
  const register = new Decimal(10).pow(meter.dials);
  const unrolled = register.plus(to);
  return unrolled.minus(from).lt(register.times(percent).div(100)) ? unrolled : undefined;
}

/** Adds up what the meters in one position counted between two dates, or on one day up to a `closing` reading. */
export function measure(
  meters: readonly ReadMeter[],
  period: Period,
  rules: MeasuringRules,
  closing?: Figure,
): Measurement {
  const uses: MeterReadings[] = [];
  for (const meter of meters) {
    const start = meter.setOn > period.start ? meter.setOn : period.start;
    const end = meter.removedOn && meter.removedOn < period.end ? meter.removedOn : period.end;
    if (start > end) continue;

    const from = readingOn(meter, period.start);
    const isLast = meter.removedOn === null || meter.removedOn > period.end;
    const to = (isLast ? closing : undefined) ?? readingOn(meter, period.end);
    if (from === undefined || to === undefined) return { outcome: "unread" };
    if (start === end && from === to && !(isLast && closing)) continue;

    const isLower = new Decimal(to).lt(from);
    const reached = isLower ? pastRollover(meter, from, to, rules.rolloverPercent) : to;
    if (!reached) return { outcome: "backward", from, to };

    const { serial, multiplier } = meter;
    const usage = usageBetween(from, reached, multiplier, rules.rounding);
    uses.push({
      position: meter.position || undefined,
      serial,
      start,
      end,
      from,
      to,
      multiplier,
      usage,
      rolledOver: isLower || undefined,
    });
  }
  if (uses.length === 0) return { outcome: "unread" };
  return {
    outcome: "measured",
    usage: sumFigures(uses.map((u) => u.usage)).toFixed(),
    meters: uses,
  };
}
