import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";
import type { IsoDate } from "@/lib/core/period";
import type { Installment } from "@/lib/rules/payment-plans";
import { accountId } from "./accounts";
import { billId } from "./billing";
import { flag, id, instant, json } from "./columns";
import { utilityId } from "./utilities";

export interface PrintedNotice {
  date: IsoDate;
  pastDueCents: number;
  payBy: IsoDate;
  shutoffOn: IsoDate;
  /** The account's latest entry when it was printed. Older notices go by their date. */
  throughEntryId?: number;
}

/** Bills whose due date the daily run has yet to look back on. */
export const dueChecks = sqliteTable(
  "due_checks",
  {
    billId: billId().primaryKey(),
    utilityId: utilityId(),
    accountId: accountId(),
    /** It is looked at on the first morning after this day. */
    after: text().notNull(),
    /** The day that a returned payment opened it again, before which no penalty is dated. */
    reopenedOn: text(),
    reminded: flag(),
    /** Autopay has announced its draft for the bill. */
    announced: flag(),
    /** The extension that the timeline has already been told of. */
    extendedBy: text(),
  },
  (t) => [index("due_checks_by_day").on(t.utilityId, t.after)],
);

/** The day that a government says it received a bill. */
export const billReceipts = sqliteTable("bill_receipts", {
  billId: billId().primaryKey(),
  receivedOn: text().notNull(),
});

export const coldSpells = sqliteTable("cold_spells", {
  id: id(),
  utilityId: utilityId(),
  startsOn: text().notNull(),
  endsOn: text(),
});

export const paymentPlans = sqliteTable(
  "plans",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    agreedOn: text().notNull(),
    /** The plan covers the ledger up to this entry. */
    throughEntryId: integer().notNull(),
    /** The column keeps its released spelling. */
    installments: text("instalments", { mode: "json" }).$type<Installment[]>().notNull(),
    status: text({ enum: ["kept", "paid", "broken"] }).notNull(),
    endedOn: text(),
  },
  (t) => [
    index("plans_by_account").on(t.accountId),
    uniqueIndex("one_plan_at_a_time")
      .on(t.utilityId, t.accountId)
      .where(sql`status = 'kept'`),
  ],
);

/** A termination notice. Its figures are fixed when it is printed, and its days count from its mailing. */
export const notices = sqliteTable(
  "notices",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    printed: json<PrintedNotice>(),
    mailedOn: text(),
    /** The day that its debt was paid or put on a plan, or that service was shut off. */
    closedOn: text(),
  },
  (t) => [
    index("notices_by_account").on(t.accountId),
    uniqueIndex("one_notice_at_a_time")
      .on(t.utilityId, t.accountId)
      .where(sql`closed_on is null`),
  ],
);

export const shutoffs = sqliteTable(
  "shutoffs",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    ground: text({ enum: ["nonpayment", "danger", "tampering", "rationing"] }).notNull(),
    offOn: text().notNull(),
    decidedBy: text().notNull(),
    /** When the debt was paid or the cause put right, which starts the clock for reconnecting. */
    readyAt: instant(),
    /** The end of a shutoff for a set time. */
    endsAt: instant(),
    endedOn: text(),
  },
  (t) => [
    index("shutoffs_by_account").on(t.accountId),
    uniqueIndex("one_shutoff_at_a_time")
      .on(t.utilityId, t.accountId)
      .where(sql`ended_on is null`),
  ],
);

export const dailyRuns = sqliteTable(
  "daily_runs",
  { utilityId: utilityId(), date: text().notNull() },
  (t) => [primaryKey({ columns: [t.utilityId, t.date] })],
);

/** An account that the latest daily run could not finish. The run went on without it. */
export const setAside = sqliteTable("set_aside", {
  accountId: accountId().primaryKey(),
  utilityId: utilityId(),
  step: text().notNull(),
  date: text().notNull(),
});

/** An account from before allocations were stored, which the rules may now see differently. */
export const upgradeReviews = sqliteTable("upgrade_reviews", {
  accountId: accountId().primaryKey(),
  utilityId: utilityId(),
  /** What differs, in words for staff. Null until it has been looked at. */
  findings: text(),
});

/** Whatever falls due from `since` may be paid through `until`, because a payment that was to cover it failed. */
export const extraTime = sqliteTable(
  "extra_time",
  { id: id(), accountId: accountId(), since: text().notNull(), until: text().notNull() },
  (t) => [index("extra_time_by_account").on(t.accountId)],
);
