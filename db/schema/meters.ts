import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";
import type { Figure } from "@/lib/core/numbers";
import type { MeterUse } from "@/lib/rates/terms/vocabulary";
import { accountId, locations } from "./accounts";
import { flag, id, json } from "./columns";
import { utilityId } from "./utilities";

export const meters = sqliteTable(
  "meters",
  {
    id: id(),
    utilityId: utilityId(),
    serial: text(),
    size: text().notNull(),
    dials: integer(),
  },
  (t) => [uniqueIndex("meters_by_serial").on(t.utilityId, t.serial)],
);

/** The dated link between a meter and a location. */
export const placements = sqliteTable(
  "placements",
  {
    id: id(),
    meterId: integer()
      .notNull()
      .references(() => meters.id),
    locationId: integer()
      .notNull()
      .references(() => locations.id),
    /** Tells a location's meters apart. One that is swapped in keeps the position of the old one. */
    position: integer().notNull().default(0),
    use: text().$type<MeterUse>().notNull().default("main"),
    multiplier: text().notNull(),
    setOn: text().notNull(),
    firstReading: text().notNull(),
    removedOn: text(),
    lastReading: text(),
  },
  (t) => [
    index("placements_by_location").on(t.locationId),
    index("placements_by_meter").on(t.meterId),
    uniqueIndex("one_place_per_meter")
      .on(t.meterId)
      .where(sql`removed_on is null`),
  ],
);

export const reads = sqliteTable(
  "reads",
  {
    placementId: integer()
      .notNull()
      .references(() => placements.id),
    date: text().notNull(),
    reading: text().notNull(),
    /** A misread that staff set aside. Kept, so that importing its file again changes nothing. */
    disregarded: flag(),
  },
  (t) => [primaryKey({ columns: [t.placementId, t.date] })],
);

/** Use that an earlier system billed. It feeds charts, averages and the high-use check. */
export const pastUse = sqliteTable(
  "past_use",
  {
    accountId: accountId(),
    start: text().notNull(),
    end: text().notNull(),
    usage: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.accountId, t.end] })],
);

/** Staff's word on a period not yet billed: an estimate, that its odd use is real, or to bill it by days. */
export const usageDecisions = sqliteTable(
  "rulings",
  {
    accountId: accountId(),
    date: text().notNull(),
    kind: text({ enum: ["estimate", "accepted", "by_days"] }).notNull(),
    usage: text().notNull(),
    /** Where an account has several meters, the estimate for each that was not read. */
    byPosition: json<Record<number, Figure>>(),
    reason: text(),
  },
  (t) => [primaryKey({ columns: [t.accountId, t.date, t.kind] })],
);

/** Gallons put into the system in a month, to set against the gallons billed. */
export const waterSupply = sqliteTable(
  "water_supply",
  {
    utilityId: utilityId(),
    /** Its first day. */
    month: text().notNull(),
    pumped: text().notNull(),
    bought: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.utilityId, t.month] })],
);
