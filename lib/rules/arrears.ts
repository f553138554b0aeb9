// What was unpaid on a day. Payments settle the oldest charges first.
import { addDays, localDate, localHour } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";

export interface LedgerLine {
  id: number;
  date: IsoDate;
  /** The day that a credit counts as received, where that is not its date. */
  countsOn: IsoDate | null;
  cents: number;
  reversesId: number | null;
}

/** An entry and its reversal take no part, so a returned check was never a payment. */
export function inEffect<T extends Pick<LedgerLine, "id" | "reversesId">>(
  ledger: readonly T[],
): T[] {
  const reversed = new Set(ledger.map(({ reversesId }) => reversesId));
  return ledger.filter(({ id, reversesId }) => reversesId === null && !reversed.has(id));
}

/** Some of the charges, less every credit received by 5 p.m. on a day. */
export function owedOn<T extends LedgerLine>(
  ledger: readonly T[],
  day: IsoDate,
  counts: (charge: T) => boolean,
): number {
  return sumCents(
    inEffect(ledger).filter((line) =>
      line.cents > 0 ? counts(line) : (line.countsOn ?? line.date) <= day,
    ),
  );
}

/** The part of one charge that was unpaid. Debt that a plan has put off does not stand ahead of it. */
export function unpaidOn(
  ledger: readonly LedgerLine[],
  charge: LedgerLine,
  day: IsoDate,
  deferredCents = 0,
): number {
  const isNoLater = ({ id, date }: LedgerLine) =>
    date < charge.date || (date === charge.date && id <= charge.id);
  return Math.max(0, Math.min(charge.cents, owedOn(ledger, day, isNoLater) - deferredCents));
}

const CLOSING_HOUR = 17;

/** The day of a payment made at a known time. After 5 p.m. it counts as the next day's. */
export function receivedAt(instant: Date, timeZone: string): { date: IsoDate; countsOn?: IsoDate } {
  const date = localDate(instant, timeZone);
  return localHour(instant, timeZone) < CLOSING_HOUR
    ? { date }
    : { date, countsOn: addDays(date, 1) };
}
