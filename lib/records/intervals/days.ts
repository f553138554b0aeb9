// The stored reads of one meter.
import { eq } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { intervalProgress } from "@/db/schema";
import { DAY, type Seconds } from "@/lib/core/instants";
import type { Office } from "@/lib/platform/office/office";
import type { IntervalRead } from "@/lib/rules/interval-use";
import { pack, unpack } from "./packing";

export const utcDayOf = (at: Seconds) => Math.floor(at / DAY);

const queries = prepared(({ $client }) => ({
  day: $client
    .prepare<[number, number], Buffer>(
      "select reads from interval_days where day = ? and meter_id = ?",
    )
    .pluck(),
  days: $client
    .prepare<{ first: number; last: number; meterId: number }, string>(
      `with recursive asked(day) as (select @first union all select day + 1 from asked where day < @last)
       select json_group_array(json_array(d.day, hex(d.reads)))
       from asked cross join interval_days d on d.day = asked.day and d.meter_id = @meterId`,
    )
    .pluck(),
  put: $client.prepare<[number, number, Buffer]>(
    "insert or replace into interval_days (day, meter_id, reads) values (?, ?, ?)",
  ),
  span: $client.prepare<[number], Span>(
    "select first_at as firstAt, last_at as lastAt from interval_meters where meter_id = ?",
  ),
  putSpan: $client.prepare<[number, number, number]>(
    "insert or replace into interval_meters (meter_id, first_at, last_at) values (?, ?, ?)",
  ),
}));

export interface Span {
  firstAt: Seconds;
  lastAt: Seconds;
}

/** The times of a meter's first and last reads, if it has sent any. */
export const spanOf = ({ db }: Office, meterId: number) => queries(db).span.get(meterId);

export function saveSpan({ db }: Office, meterId: number, { firstAt, lastAt }: Span): void {
  queries(db).putSpan.run(meterId, firstAt, lastAt);
}

export function readsOnDay(
  { db }: Office,
  meterId: number,
  day: number,
  into: IntervalRead[] = [],
): IntervalRead[] {
  const bytes = queries(db).day.get(day, meterId);
  return bytes ? unpack(day, bytes, into) : into;
}

export function saveDay(
  { db }: Office,
  meterId: number,
  day: number,
  reads: readonly IntervalRead[],
): void {
  queries(db).put.run(day, meterId, pack(day, reads));
}

/** For more, one row of JSON is several times quicker to fetch. */
const MOST_DAYS_FETCHED_APART = 7;

/** The reads of each whole UTC day that a stretch of time touches. Days that are `inHand` need not be fetched. */
export function readsAround(
  office: Office,
  meterId: number,
  from: Seconds,
  to: Seconds,
  span = spanOf(office, meterId),
  inHand?: ReadonlyMap<number, IntervalRead[]>,
): IntervalRead[] {
  const reads: IntervalRead[] = [];
  if (!span) return reads;
  const [first, last] = [
    utcDayOf(Math.max(from, span.firstAt)),
    utcDayOf(Math.min(to, span.lastAt)),
  ];
  if (last - first < MOST_DAYS_FETCHED_APART)
    for (let day = first; day <= last; day++)
      reads.push(...(inHand?.get(day) ?? readsOnDay(office, meterId, day)));
  else {
    const days = queries(office.db).days.get({ first, last, meterId }) ?? "[]";
    for (const [day, hex] of JSON.parse(days) as [number, string][])
      unpack(day, Buffer.from(hex, "hex"), reads);
  }
  return reads;
}

/** The same, reaching across any gap at either end, so that the use within the stretch can be worked out. */
export function readsCovering(
  office: Office,
  meterId: number,
  from: Seconds,
  to: Seconds,
): IntervalRead[] {
  const span = spanOf(office, meterId);
  if (!span || from > span.lastAt || to < span.firstAt) return [];
  let reads = readsAround(office, meterId, from, to, span);
  const isTelling = ({ count }: IntervalRead) => count > 0;
  for (
    let day = utcDayOf(from) - 1;
    day >= utcDayOf(span.firstAt) &&
    !reads.some((read) => read.at <= from && (isTelling(read) || read.at === span.firstAt));
    day--
  )
    reads = [...readsOnDay(office, meterId, day), ...reads];
  for (
    let day = utcDayOf(to) + 1;
    day <= utcDayOf(span.lastAt) && (reads.findLast(isTelling)?.at ?? 0) < to;
    day++
  )
    readsOnDay(office, meterId, day, reads);
  return reads;
}

export const progressOf = ({ db, utility }: Office) =>
  db.select().from(intervalProgress).where(eq(intervalProgress.utilityId, utility.id)).get();

export function saveProgress(
  { db, utility }: Office,
  set: Partial<typeof intervalProgress.$inferInsert>,
): void {
  db.insert(intervalProgress)
    .values({ ...set, utilityId: utility.id })
    .onConflictDoUpdate({ target: intervalProgress.utilityId, set })
    .run();
}
