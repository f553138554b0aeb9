// Old hours become days, by keeping only the reads from which each day's total is worked out.
import { transaction } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { DAY, dayAt, startOfDay } from "@/lib/core/instants";
import { mustExist } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";
import {
  progressOf,
  saveDay,
  saveProgress,
  utcDayOf,
  type Span,
} from "@/lib/records/intervals/days";
import { unpack } from "@/lib/records/intervals/packing";
import type { IntervalRead } from "@/lib/rules/interval-use";

/** The reads on either side of local midnight, and a meter's very first and last. */
export function thinned(
  { utility }: Office,
  day: number,
  reads: IntervalRead[],
  { firstAt, lastAt }: Span,
): IntervalRead[] {
  const zone = utility.tariff.time_zone;
  const midnight = startOfDay(dayAt((day + 1) * DAY - 1, zone), zone);
  const real = reads.filter(({ count }, at) => count > 0 || at === 0);
  const kept = [real.findLast(({ at }) => at <= midnight), real.find(({ at }) => at >= midnight)];
  return reads.filter((read) => kept.includes(read) || read.at === firstAt || read.at === lastAt);
}

const ROWS_AT_ONCE = 2000;

const queries = prepared(({ $client }) => ({
  days: $client.prepare<[number], { first: number | null; last: number | null }>(
    "select min(first_at) as first, max(last_at) as last from interval_meters cross join meters m on m.id = meter_id where m.utility_id = ?",
  ),
  rows: $client.prepare<[number, number, number], Span & { meterId: number; reads: Buffer }>(
    `select d.meter_id as meterId, d.reads, first_at as firstAt, last_at as lastAt from interval_days d cross join meters m on m.id = d.meter_id
      cross join interval_meters i on i.meter_id = d.meter_id where d.day = ? and d.meter_id > ? and m.utility_id = ? order by d.meter_id limit ${ROWS_AT_ONCE}`,
  ),
}));

/** Age is counted from the latest read, so that history which is being loaded is whole until it has all come. */
export function thinOldHours(office: Office): void {
  const { db, utility } = office;
  const { first, last } = (utility.settings.hourly && queries(db).days.get(utility.id)) ?? {};
  if (!first || !last) return;
  const through = utcDayOf(last) - mustExist(utility.settings.hourly).daysOfHours - 1;
  for (
    let day = (progressOf(office)?.thinnedThrough ?? utcDayOf(first) - 1) + 1;
    day <= through;
    day++
  ) {
    for (let after: number | undefined = 0; after !== undefined;) {
      const from: number = after;
      after = transaction(db, () => {
        const rows = queries(db).rows.all(day, from, utility.id);
        for (const row of rows)
          saveDay(office, row.meterId, day, thinned(office, day, unpack(day, row.reads), row));
        return rows[ROWS_AT_ONCE - 1]?.meterId;
      });
    }
    saveProgress(office, { thinnedThrough: day });
  }
}
