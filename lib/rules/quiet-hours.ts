import { localDate, localHour, weekdayOf } from "@/lib/core/calendar";

/** Texts go from 9 a.m., or noon on a Sunday, until 9 p.m. That is cautious practice, not a reading of the law. */
export function isQuietTime(instant: Date, timeZone: string): boolean {
  const hour = localHour(instant, timeZone);
  return hour >= 21 || hour < (weekdayOf(localDate(instant, timeZone)) === 0 ? 12 : 9);
}
