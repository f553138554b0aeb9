import { earlier, later } from "@/lib/core/calendar";
import { Decimal, sumCents, type Figure } from "@/lib/core/numbers";
import { daysBetween, type Period } from "@/lib/core/period";

/** One calendar year's part of a deposit's interest. */
export interface Accrual {
  year: number;
  days: number;
  ofDays: number;
  percent: Figure;
  cents: number;
}

/** Simple interest by the day, at each year's own rate. A year with no rate is named, not guessed. */
export function depositInterest(
  cents: number,
  { start, end }: Period,
  rates: ReadonlyMap<number, Figure>,
) {
  const accruals: Accrual[] = [];
  const missingYears: number[] = [];
  for (let year = Number(start.slice(0, 4)); `${year}-01-01` < end; year++) {
    const [opens, closes] = [`${year}-01-01`, `${year + 1}-01-01`];
    const days = daysBetween(later(start, opens), earlier(end, closes));
    const [percent, ofDays] = [rates.get(year), daysBetween(opens, closes)];
    if (days <= 0) continue;
    if (percent === undefined) missingYears.push(year);
    else {
      const earned = new Decimal(cents)
        .times(percent)
        .times(days)
        .div(100 * ofDays);
      accruals.push({ year, days, ofDays, percent, cents: earned.round().toNumber() });
    }
  }
  return { accruals, missingYears, cents: sumCents(accruals) };
}
