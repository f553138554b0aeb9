// An account's use, from the reads of whichever meters stood at its address while it was there.
import { addDays, daysFrom } from "@/lib/core/calendar";
import { endOfDay, HOUR, startOfDay, type Seconds } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { accountsAt, type Account } from "@/lib/records/accounts/find";
import { placementsAt, type Placement } from "@/lib/records/meters/placements";
import { LONGEST_STEP, stretchesOf, type IntervalRead } from "@/lib/rules/interval-use";
import { readsCovering, spanOf } from "./days";
import { gallonsACount, unrolledFor } from "./meters";

/** A meter, for the time that its reads are this account's. */
export interface Source {
  meter: Placement;
  from: Seconds;
  to: Seconds;
}

/** Nobody sees the hours of whoever lived there before or after. The day of a move is the leaver's, as it is on the bills. */
export function sourcesOf(office: Office, account: Account): Source[] {
  if (!office.utility.settings.hourly || account.isPending) return [];
  const endOf = (date: IsoDate) => endOfDay(date, office.utility.tariff.time_zone);
  const { openedOn, closedOn, isNewService, locationId } = account;
  const isFirst = !isNewService && accountsAt(office, locationId)[0]?.id === account.id;
  return placementsAt(office, locationId).flatMap((meter) => {
    const span = spanOf(office, meter.meterId);
    if (!span) return [];
    // A vendor's history may go back before the day that an account was imported.
    const setAt = meter.setOn <= openedOn ? -Infinity : endOf(addDays(meter.setOn, -1));
    const from = Math.max(span.firstAt, setAt, isFirst ? -Infinity : endOf(openedOn));
    const to = Math.min(
      span.lastAt,
      ...[closedOn, meter.removedOn].flatMap((date) => (date ? endOf(date) : [])),
    );
    return from <= to ? { meter, from, to } : [];
  });
}

/** A deduct meter's water has already passed through the main one. */
export const isCounted = ({ meter }: Source) => meter.use !== "deduct";

export function readsOf(
  office: Office,
  { meter, from, to }: Source,
  start = from,
  end = to,
): IntervalRead[] {
  return readsCovering(office, meter.meterId, Math.max(from, start), Math.min(to, end));
}

export interface UseBar {
  start: Seconds;
  end: Seconds;
  /** Nothing, where no meter has a read on both sides. */
  gallons?: number;
  hasGap: boolean;
}

/** A day's total is known to within its share of a gap of up to this long, and after thinning there are no closer reads. */
const LONGEST_STEP_FOR_DAYS = 25 * HOUR;

/** The use between each edge and the next. */
export function gallonsBetween(office: Office, sources: Source[], edges: Seconds[]): UseBar[] {
  const bars = edges
    .slice(1)
    .map((end, at): UseBar => ({ start: mustExist(edges[at]), end, hasGap: false }));
  const isByHour = bars.every(({ start, end }) => end - start <= HOUR);
  for (const source of sources.filter(isCounted)) {
    const reads = unrolledFor(
      office,
      source.meter,
      readsOf(office, source, edges[0], edges.at(-1)),
    );
    const own = edges.map((edge) => Math.min(Math.max(edge, source.from), source.to));
    for (const [at, { counts, hasGap }] of stretchesOf(
      reads,
      own,
      isByHour ? LONGEST_STEP : LONGEST_STEP_FOR_DAYS,
    ).entries()) {
      const bar = mustExist(bars[at]);
      if (counts !== undefined)
        bar.gallons = (bar.gallons ?? 0) + counts * gallonsACount(office, source.meter);
      bar.hasGap ||= hasGap;
    }
  }
  return bars;
}

/** The edges of each day from the first through the last. */
export const edgesOfDays = ({ utility }: Office, first: IsoDate, last: IsoDate) =>
  daysFrom(first, addDays(last, 1)).map((date) => startOfDay(date, utility.tariff.time_zone));

export const lastReadAt = (sources: Source[]) => Math.max(...sources.map(({ to }) => to));
