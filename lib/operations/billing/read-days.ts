import { mustExist } from "@/lib/core/invariant";
import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import { endsService, startsService } from "@/lib/records/accounts/pauses";
import type { ReadMeter } from "@/lib/records/meters/measure";
import { byPosition, hasSeveral, leadOn } from "@/lib/records/meters/positions";
import type { BillingInputs } from "./inputs";
import { NEAR_DAYS } from "./readings";

// Which of a meter's reads a period opens or closes on. With one meter that is the period's own day.

type Inputs = Pick<BillingInputs, "account" | "meters" | "history">;

const isRead = (meters: readonly ReadMeter[], day: IsoDate) =>
  meters.some(
    ({ reads, setOn, removedOn }) => reads.has(day) || setOn === day || removedOn === day,
  );

const daysApart = (a: IsoDate, b: IsoDate) => Math.abs(daysBetween(a, b));

/** The read that a bill has already closed a position on. The next opens there, whatever is entered later. */
function billedReadDay(
  { history }: Inputs,
  meters: readonly ReadMeter[],
  date: IsoDate,
): IsoDate | undefined {
  const { position } = mustExist(meters[0]);
  const day = history
    .findLast(({ end }) => end === date)
    ?.meters?.findLast((meter) => (meter.position ?? 0) === position)?.end;
  return day && daysApart(day, date) <= NEAR_DAYS && isRead(meters, day) ? day : undefined;
}

/** The day of the reading that the meters in one position have for a period's first or last day, if they have one. */
export function readDay(
  inputs: Inputs,
  meters: readonly ReadMeter[],
  date: IsoDate,
): IsoDate | undefined {
  const { account } = inputs;
  const isSeveral = hasSeveral(inputs.meters);
  const billed = isSeveral && billedReadDay(inputs, meters, date);
  if (billed) return billed;
  const [first, last] = [mustExist(meters[0]), mustExist(meters.at(-1))];
  if (date <= first.setOn || (last.removedOn && date >= last.removedOn) || isRead(meters, date))
    return date;
  // When service starts or stops, every meter is read that very day.
  const opens = (day: IsoDate) => day <= account.openedOn || startsService(account, day);
  if (!isSeveral || opens(date) || endsService(account, date)) return undefined;
  return meters
    .flatMap(({ reads }) => [...reads.keys(), ...(last.removedOn ? [last.removedOn] : [])])
    .filter(
      (day) => daysApart(day, date) <= NEAR_DAYS && !opens(day) && day <= (account.closedOn ?? day),
    )
    .sort((a, b) => daysApart(a, date) - daysApart(b, date) || a.localeCompare(b))[0];
}

/** The meters that have no reading for a day. */
export function unreadOn(inputs: Inputs, date: IsoDate): ReadMeter[] {
  return byPosition(inputs.meters).flatMap((meters) =>
    readDay(inputs, meters, date) ? [] : (leadOn(meters, date) ?? mustExist(meters.at(-1))),
  );
}

/** Whether a position has any part in a period. */
export function standsIn(
  inputs: Inputs,
  meters: readonly ReadMeter[],
  { start, end }: Period,
): boolean {
  if (start === end) return leadOn(meters, end) !== undefined;
  const [first, last] = [mustExist(meters[0]), mustExist(meters.at(-1))];
  // Taking a meter out on the day and reading that it was set with undoes a mistake.
  if (first.setOn === last.removedOn && first.firstReading === last.lastReading) return false;
  return (
    first.setOn < end &&
    (!last.removedOn || last.removedOn > (readDay(inputs, meters, start) ?? start))
  );
}

/** The positions that a period's bill is for. */
export const positionsIn = (inputs: Inputs, period: Period) =>
  byPosition(inputs.meters).filter((meters) => standsIn(inputs, meters, period));

/** The days on which the lead meter was read. */
export function leadReadDays(meters: readonly ReadMeter[]): IsoDate[] {
  const isSeveral = hasSeveral(meters);
  return meters.flatMap(({ reads, position }) =>
    [...reads.keys()].filter((day) => !isSeveral || leadOn(meters, day)?.position === position),
  );
}
