import { addMonths, onDayOfMonth } from "@/lib/core/calendar";
import { daysBetween, type IsoDate } from "@/lib/core/period";

/** A run asks the same question for every meter on a route, and calendar arithmetic is slow. */
const answers = new Map<string, number>();

/** How many days a read is from the nearest scheduled one, which may be in another month. */
export function daysOffSchedule(readOn: IsoDate, readingDay: number): number {
  const question = `${readOn} ${readingDay}`;
  let days = answers.get(question);
  if (days === undefined) {
    const scheduled = [-1, 0, 1].map((months) =>
      onDayOfMonth(addMonths(readOn, months), readingDay),
    );
    days = Math.min(...scheduled.map((date) => Math.abs(daysBetween(date, readOn))));
    answers.set(question, days);
  }
  return days;
}

/** The days on which a period could be expected to close, from about one cycle on. */
export function expectedCloses(
  start: IsoDate,
  through: IsoDate,
  billingMonths: number,
  readingDay: number | null,
): IsoDate[] {
  const step = readingDay ? 1 : billingMonths;
  const dates: IsoDate[] = [];
  for (let months = readingDay ? 0 : step; (dates.at(-1) ?? "") <= through; months += step) {
    const date = addMonths(start, months);
    dates.push(readingDay ? onDayOfMonth(date, readingDay) : date);
  }
  return dates;
}
