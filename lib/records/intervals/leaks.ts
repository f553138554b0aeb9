// The runs that have been found, and what customers have been told of them.
import { and, desc, eq, isNull, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import { leakAlerts, type leaks, useWatches } from "@/db/schema";
import { endOfDay, type Seconds } from "@/lib/core/instants";
import type { IsoDate, Period } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { gallonsLost } from "@/lib/rules/leaks";
import { isCounted, type Source } from "./use";

export type FoundLeak = typeof leaks.$inferSelect;
export type LeakAlert = typeof leakAlerts.$inferSelect;

// An import asks this of every meter, and Drizzle would take twice as long.
const touching = prepared(({ $client }) =>
  $client.prepare<[number, Seconds, Seconds], FoundLeak>(
    `select id, utility_id as utilityId, meter_id as meterId, kind, starts_at as startsAt, ends_at as endsAt, gallons, rate
     from leaks where meter_id = ? and ends_at >= ? and starts_at <= ? order by ends_at`,
  ),
);

/** A meter's runs that touch a stretch of time, the one that ends last at the end. */
export const leaksOf = (
  { db }: Office,
  meterId: number,
  from: Seconds,
  to: Seconds = Number.MAX_SAFE_INTEGER,
): FoundLeak[] => touching(db).all(meterId, from, to);

/** The gallons that an account's leaks lost in a stretch of time. */
export function gallonsLostBy(
  office: Office,
  sources: Source[],
  start: Seconds,
  end: Seconds,
): number {
  return sources.filter(isCounted).reduce((sum, { meter, from, to }) => {
    const within = [Math.max(from, start), Math.min(to, end)] as const;
    return sum + gallonsLost(leaksOf(office, meter.meterId, ...within), ...within);
  }, 0);
}

/** A bill's reads are taken as the last of their days. */
export function gallonsLostIn(office: Office, sources: Source[], { start, end }: Period): number {
  const endOf = (date: IsoDate) => endOfDay(date, office.utility.tariff.time_zone);
  return Math.round(gallonsLostBy(office, sources, endOf(start), endOf(end)));
}

const alertsOfAccount = prepared((db) =>
  db
    .select()
    .from(leakAlerts)
    .where(eq(leakAlerts.accountId, sql.placeholder("accountId")))
    .orderBy(desc(leakAlerts.id))
    .prepare(),
);

/** Latest first. */
export const leakAlertsOf = ({ db }: Office, accountId: number): LeakAlert[] =>
  alertsOfAccount(db).all({ accountId });

export const insertLeakAlert = inserter(leakAlerts);

export const openLeakAlerts = ({ db, utility }: Office): LeakAlert[] =>
  db
    .select()
    .from(leakAlerts)
    .where(and(eq(leakAlerts.utilityId, utility.id), isNull(leakAlerts.stoppedAt)))
    .all();

export function updateLeakAlert(
  { db }: Office,
  { id }: LeakAlert,
  changes: Partial<LeakAlert>,
): void {
  db.update(leakAlerts).set(changes).where(eq(leakAlerts.id, id)).run();
}

export type UseWatch = typeof useWatches.$inferSelect;

export const watchOf = ({ db }: Office, accountId: number): UseWatch | undefined =>
  db.select().from(useWatches).where(eq(useWatches.accountId, accountId)).get();

export function saveWatch({ db }: Office, accountId: number, set: Partial<UseWatch>): void {
  db.insert(useWatches)
    .values({ ...set, accountId })
    .onConflictDoUpdate({ target: useWatches.accountId, set })
    .run();
}
