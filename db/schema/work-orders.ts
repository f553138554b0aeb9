import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import { accounts } from "./accounts";
import { flag, id, instant } from "./columns";
import { utilityId } from "./utilities";

export type WorkKind = "turn_on" | "turn_off" | "reread" | "leak_check" | "swap" | "tap" | "repair";

/** What an order is for, which decides what closing it does to the account. */
export type WorkCause =
  "staff" | "request" | "application" | "exception" | "nonpayment" | "reconnection";

/** A job for field staff. */
export const workOrders = sqliteTable(
  "work_orders",
  {
    id: id(),
    utilityId: utilityId(),
    kind: text().$type<WorkKind>().notNull(),
    cause: text().$type<WorkCause>().notNull(),
    accountId: integer().references(() => accounts.id),
    /** For work that is on no account, such as a main. */
    place: text(),
    /** The request or application that closing it carries out, or the called-off shutoff that it undoes. */
    sourceId: integer(),
    /** The day of the read that a re-read checks. */
    doubtedOn: text(),
    instructions: text(),
    dueOn: text().notNull(),
    madeOn: text().notNull(),
    madeBy: text().notNull(),
    status: text({ enum: ["open", "done", "not_done", "withdrawn"] }).notNull(),
    closedOn: text(),
    closedAt: instant(),
    closedBy: text(),
    /** What closing it changed, or why it was withdrawn. */
    outcome: text(),
    /** The words of whoever did the work. */
    note: text(),
    /** Someone must still act on how it ended: a shutoff that was called off, or work that could not be done. */
    needsAnswer: flag(),
  },
  (t) => [
    index("work_orders_by_status").on(t.utilityId, t.status, t.closedOn),
    index("work_orders_by_account").on(t.accountId),
    uniqueIndex("one_open_order_of_a_kind")
      .on(t.accountId, t.kind, t.cause)
      .where(sql`status = 'open' and cause in ('nonpayment', 'reconnection', 'exception')`),
  ],
);
