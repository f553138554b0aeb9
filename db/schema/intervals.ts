// Hourly reads, and the leaks found in them. Instants here are whole seconds since 1970.
import { sql } from "drizzle-orm";
import { blob, index, integer, primaryKey, real, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { LeakKind } from "@/lib/rules/leaks";
import { accounts } from "./accounts";
import { flag, id } from "./columns";
import { meters, placements } from "./meters";
import { utilities, utilityId } from "./utilities";

const meterId = () =>
  integer()
    .notNull()
    .references(() => meters.id);

/** One meter's reads on one UTC day, packed. The day comes first, so each morning's rows go at the end of the table. */
export const intervalDays = sqliteTable(
  "interval_days",
  {
    /** Days since 1970. */
    day: integer().notNull(),
    meterId: meterId(),
    reads: blob({ mode: "buffer" }).notNull(),
  },
  (t) => [primaryKey({ columns: [t.day, t.meterId] })],
);

/** The meters that have sent reads, with the first and the last. */
export const intervalMeters = sqliteTable("interval_meters", {
  meterId: meterId().primaryKey(),
  firstAt: integer().notNull(),
  lastAt: integer().notNull(),
});

export const intervalProgress = sqliteTable("interval_progress", {
  utilityId: integer()
    .primaryKey()
    .references(() => utilities.id),
  /** Up to this UTC day, only the reads around midnight are kept. */
  thinnedThrough: integer(),
  /** The last day on which BEACON's exports were fetched. */
  fetchedOn: text(),
});

/** Each run that the stored reads show. They are found again whenever those reads change. */
export const leaks = sqliteTable(
  "leaks",
  {
    id: id(),
    utilityId: utilityId(),
    meterId: meterId(),
    kind: text().$type<LeakKind>().notNull(),
    startsAt: integer().notNull(),
    endsAt: integer().notNull(),
    gallons: real().notNull(),
    rate: real().notNull(),
  },
  (t) => [
    index("leaks_by_meter").on(t.meterId, t.endsAt),
    index("leaks_by_end").on(t.utilityId, t.endsAt),
  ],
);

/** A leak as its customer was told of it. Missing reads may cut one leak into many runs, and it is told once. A burst on top of it has a row of its own. */
export const leakAlerts = sqliteTable(
  "leak_alerts",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: integer()
      .notNull()
      .references(() => accounts.id),
    meterId: meterId(),
    kind: text().$type<LeakKind>().notNull(),
    startsAt: integer().notNull(),
    /** Set once a real read has shown that it stopped. */
    stoppedAt: integer(),
    /** The customer says that it is no leak. */
    isExplained: flag(),
  },
  (t) => [
    index("leak_alerts_by_account").on(t.accountId),
    index("leak_alerts_open").on(t.utilityId, t.stoppedAt),
  ],
);

/** What a resident has asked to be watched for. */
export const useWatches = sqliteTable("use_watches", {
  accountId: integer()
    .primaryKey()
    .references(() => accounts.id),
  /** Gallons an hour. */
  normalFlow: real(),
  awayFrom: text(),
  awayTo: text(),
  billLimitCents: integer(),
  /** The `awayFrom`, and the start of the billing period, that have had their one alert. */
  toldAwayFrom: text(),
  toldBillFrom: text(),
});

/** A billing read that was taken from an hourly one. */
export const takenReads = sqliteTable(
  "taken_reads",
  {
    meterId: meterId(),
    at: integer().notNull(),
    placementId: integer()
      .notNull()
      .references(() => placements.id),
    date: text().notNull(),
    reading: text().notNull(),
    /** What a later file says instead, until staff have looked at it. */
    disputedBy: text(),
  },
  (t) => [
    primaryKey({ columns: [t.meterId, t.at] }),
    index("taken_reads_disputed")
      .on(t.placementId)
      .where(sql`disputed_by is not null`),
  ],
);
