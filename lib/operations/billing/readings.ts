// Turns a location's stored reads into the readings that one account is billed on.
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Account } from "@/lib/records/accounts/find";
import type { ReadMeter } from "@/lib/records/meters/measure";
import { leadOn } from "@/lib/records/meters/positions";

/** A meter that is read within this many days of an account's other meters goes on the same bill. */
export const NEAR_DAYS = 7;

/** Takes out each reading of exactly 0 that follows a higher one, and returns their dates. */
export function dropMissedReads(
  meter: ReadMeter,
  isBilledOn: (date: IsoDate) => boolean,
): IsoDate[] {
  if (![...meter.reads.values()].includes("0")) return [];
  const missed: IsoDate[] = [];
  let previous = meter.firstReading;
  for (const [date, reading] of [...meter.reads].sort(([a], [b]) => a.localeCompare(b))) {
    if (reading === "0" && previous !== "0" && !isBilledOn(date)) {
      meter.reads.delete(date);
      missed.push(date);
    } else previous = reading;
  }
  return missed;
}

/** Sets the readings at which service started and ended, where those are not simply the day's read. */
export function addServiceReadings(
  { pauses, openedOn, closedOn, sameDayReadings }: Account,
  meters: ReadMeter[],
): void {
  const set = (date: IsoDate, reading: Figure | undefined) =>
    reading !== undefined && leadOn(meters, date)?.reads.set(date, reading);
  // Service restarts from the reading at which it stopped, so any water drawn meanwhile is billed.
  for (const { start, end } of pauses) {
    if (!end) continue;
    for (const meter of meters) {
      const isSwappedMeanwhile =
        !!meter.removedOn && start < meter.removedOn && meter.removedOn <= end;
      if (isSwappedMeanwhile) meter.removedOn = end;
      else if (meter.setOn > end || (meter.removedOn && meter.removedOn <= start)) continue;
      const reading =
        meter.reads.get(start) ?? (meter.setOn >= start ? meter.firstReading : undefined);
      if (reading !== undefined) meter.reads.set(end, reading);
    }
  }
  set(openedOn, sameDayReadings?.opening);
  if (closedOn && !sameDayReadings?.isOwnBill) set(closedOn, sameDayReadings?.closing);
}
