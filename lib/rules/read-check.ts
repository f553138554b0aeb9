// What a meter reader is told as a reading is typed. It bills nothing, and runs on the phone.
import { Decimal, type Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";

/** What is known of a meter before it is read. */
export interface MeterExpectation {
  lastReading: Figure;
  lastReadOn: IsoDate;
  multiplier: Figure;
  dials: number | null;
  /** The least and most that it has lately counted in a day, in the tariff's unit. */
  usual?: { least: number; most: number };
  /** With no history, more than this in a month is questioned. */
  mostWithoutHistory: number;
}

export type ReadDoubt = "too_long" | "backward" | "none_used" | "low" | "high";

const HIGH_TIMES_MOST = 2;
const LOW_SHARE_OF_LEAST = 0.25;
/** Use over a few days swings too much to be judged by the day. */
const FEWEST_DAYS = 20;

/** The readings between which nothing is questioned. A handheld takes these as its limits. */
export function readingLimits(
  meter: MeterExpectation,
  date: IsoDate,
): { low: number; high: number } {
  const { lastReading, lastReadOn, multiplier, usual, mostWithoutHistory } = meter;
  const days = daysBetween(lastReadOn, date);
  const least = usual && days >= FEWEST_DAYS ? usual.least * LOW_SHARE_OF_LEAST * days : 0;
  const most = usual?.most
    ? usual.most * HIGH_TIMES_MOST * Math.max(days, FEWEST_DAYS)
    : mostWithoutHistory * Math.max(1, days / 30);
  const reading = (use: number) => Number(lastReading) + use / Number(multiplier);
  return { low: Math.floor(reading(least)), high: Math.ceil(reading(most)) };
}

/** The use that a reading implies, and any reason to look at the meter again. */
export function checkReading(
  meter: MeterExpectation,
  reading: Figure,
  date: IsoDate,
): { usage?: Figure; doubt?: ReadDoubt } {
  const { lastReading, lastReadOn, multiplier, dials, usual } = meter;
  const { low, high } = readingLimits(meter, date);
  const typed = new Decimal(reading);
  if (dials && typed.gte(10 ** dials)) return { doubt: "too_long" };
  const isRollover =
    dials && typed.lt(lastReading) && !typed.isZero() && typed.plus(10 ** dials).lte(high);
  const reached = isRollover ? typed.plus(10 ** dials) : typed;
  if (reached.lt(lastReading)) return { doubt: "backward" };
  const usage = reached.minus(lastReading).times(multiplier).toFixed();
  if (usage === "0" && usual?.least && daysBetween(lastReadOn, date) >= FEWEST_DAYS)
    return { usage, doubt: "none_used" };
  return { usage, doubt: reached.gt(high) ? "high" : reached.lt(low) ? "low" : undefined };
}
