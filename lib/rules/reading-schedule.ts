import { daysBetween, type IsoDate } from "@/lib/rates/period";
import { addMonths, onDayOfMonth } from "./calendar";

/** How many days a read is from the nearest scheduled one, which may be in another month. */
export function daysOffSchedule(readOn: IsoDate, readingDay: number): number {
  const scheduled = [-1, 0, 1].map((months) => onDayOfMonth(addMonths(readOn, months), readingDay));
  return Math.min(...scheduled.map((date) => Math.abs(daysBetween(date, readOn))));
}
