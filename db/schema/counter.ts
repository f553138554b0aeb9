import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { id, instant } from "./columns";
import { entries } from "./ledger";
import { utilityId } from "./utilities";

/** A stack of payments that are keyed together and go to the bank on one slip. */
export const paymentBatches = sqliteTable(
  "payment_batches",
  {
    id: id(),
    utilityId: utilityId(),
    receivedOn: text().notNull(),
    openedBy: text().notNull(),
    /** The adding machine's total. */
    tapeCents: integer(),
    closedAt: instant(),
  },
  (t) => [index("payment_batches_by_utility").on(t.utilityId)],
);

export const batchLines = sqliteTable(
  "batch_lines",
  {
    entryId: integer()
      .primaryKey()
      .references(() => entries.id),
    batchId: integer()
      .notNull()
      .references(() => paymentBatches.id),
  },
  (t) => [index("batch_lines_by_batch").on(t.batchId)],
);

/** Each count of the cash drawer. A day's last one stands. */
export const drawerCounts = sqliteTable(
  "drawer_counts",
  {
    id: id(),
    utilityId: utilityId(),
    date: text().notNull(),
    countedBy: text().notNull(),
    /** The change that the day began with, which stays in the drawer. */
    startCents: integer().notNull(),
    takenCents: integer().notNull(),
    countedCents: integer().notNull(),
    note: text(),
  },
  (t) => [index("drawer_counts_by_day").on(t.utilityId, t.date)],
);
