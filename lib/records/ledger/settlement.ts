import { later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { inEffect } from "@/lib/rules/arrears";

export interface Settleable {
  id: number;
  date: IsoDate;
  countsOn?: IsoDate | null;
  cents: number;
  reversesId: number | null;
}

/** A credit used to pay part of a charge, on the day that both existed. */
export interface Allocation<T> {
  credit: T;
  charge: T;
  cents: number;
  date: IsoDate;
}

/**
 * Settles an account's oldest charges first. An entry and its reversal take no part: they settle
 * each other, so canceling a recent bill does not make an old debt look paid.
 */
export function settle<T extends Settleable>(entries: readonly T[]) {
  const standing = inEffect(entries).sort((a, b) => a.date.localeCompare(b.date) || a.id - b.id);

  const unpaid = standing
    .filter(({ cents }) => cents > 0)
    .map((c) => ({ charge: c, cents: c.cents }));
  const applications: Allocation<T>[] = [];
  for (const credit of standing.filter(({ cents }) => cents < 0)) {
    let left = -credit.cents;
    for (let oldest = unpaid[0]; oldest && left > 0; oldest = unpaid[0]) {
      const { charge } = oldest;
      const cents = Math.min(left, oldest.cents);
      const date = charge.date > credit.date ? charge.date : credit.date;
      applications.push({ credit, charge, cents, date });
      left -= cents;
      oldest.cents -= cents;
      if (oldest.cents === 0) unpaid.shift();
    }
  }
  return { unpaid, applications };
}

/** By the id of each charge that is paid in full, the day that it was. */
export function datesPaid(entries: readonly Settleable[]): Map<number, IsoDate> {
  const { unpaid, applications } = settle(entries);
  const dates = new Map(
    applications.map(({ charge, credit }) => [
      charge.id,
      later(charge.date, credit.countsOn ?? credit.date),
    ]),
  );
  for (const { charge } of unpaid) dates.delete(charge.id);
  return dates;
}
