import { addDays, localDate, localHour } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";

const CLOSING_HOUR = 17;

/** The day of a payment made at a known time. After 5 p.m. it counts as the next day's. */
export function receivedAt(instant: Date, timeZone: string): { date: IsoDate; countsOn?: IsoDate } {
  const date = localDate(instant, timeZone);
  return localHour(instant, timeZone) < CLOSING_HOUR
    ? { date }
    : { date, countsOn: addDays(date, 1) };
}
