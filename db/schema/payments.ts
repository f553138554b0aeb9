import { sql } from "drizzle-orm";
import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { accountId, accounts } from "./accounts";
import { bills } from "./billing";
import { flag, id, instant } from "./columns";
import { entries } from "./ledger";
import { utilityId } from "./utilities";

/** Someone's recorded permission to draw on their bank account, once or for every bill. */
export const mandates = sqliteTable(
  "mandates",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    kind: text({ enum: ["once", "autopay"] }).notNull(),
    channel: text({ enum: ["web", "paper"] }).notNull(),
    holder: text().notNull(),
    routing: text().notNull(),
    /** The bank account's number, encrypted. */
    sealedNumber: text().notNull(),
    lastFour: text().notNull(),
    type: text({ enum: ["checking", "savings"] }).notNull(),
    /** The very words that were agreed to, then who agreed, and when. */
    wording: text().notNull(),
    givenBy: text().notNull(),
    givenAt: instant().notNull(),
    givenOn: text().notNull(),
    endedOn: text(),
  },
  (t) => [
    index("mandates_by_account").on(t.accountId),
    uniqueIndex("one_autopay_per_account")
      .on(t.utilityId, t.accountId)
      .where(sql`kind = 'autopay' and ended_on is null`),
  ],
);

const mandateId = () =>
  integer()
    .notNull()
    .references(() => mandates.id);

/** An autopay draft that has been announced, for whatever falls due on one date. */
export const autopayDates = sqliteTable(
  "autopay_dates",
  {
    id: id(),
    /** Only drafts announced before version 5 of the database name a bill. */
    billId: integer().references(() => bills.id),
    accountId: accountId(),
    mandateId: mandateId(),
    draftOn: text().notNull(),
    /** The due date that the draft is on time for, however late it is made. */
    dueDate: text().notNull(),
    upToCents: integer().notNull(),
    isDone: flag(),
  },
  (t) => [
    index("autopay_dates_by_account").on(t.accountId),
    index("autopay_dates_waiting")
      .on(t.draftOn)
      .where(sql`not is_done`),
  ],
);

export const bankFiles = sqliteTable("bank_files", {
  id: id(),
  utilityId: utilityId(),
  createdOn: text().notNull(),
  effectiveOn: text().notNull(),
  drafts: integer().notNull(),
  cents: integer().notNull(),
  /** The NACHA file, encrypted, so that every download is the same bytes. */
  sealedContent: text().notNull(),
  sentOn: text(),
  settledOn: text(),
});

/** A payment that is in the ledger, on its way to the bank. */
export const drafts = sqliteTable(
  "drafts",
  {
    id: id(),
    utilityId: utilityId(),
    mandateId: mandateId(),
    entryId: integer()
      .notNull()
      .unique()
      .references(() => entries.id),
    fileId: integer().references(() => bankFiles.id),
    trace: text(),
  },
  (t) => [index("drafts_by_file").on(t.utilityId, t.fileId), index("drafts_by_trace").on(t.trace)],
);

/** Each return and notice of change that the bank has sent, and what was done about it. */
export const bankReplies = sqliteTable(
  "bank_replies",
  {
    id: id(),
    utilityId: utilityId(),
    receivedOn: text().notNull(),
    trace: text().notNull(),
    code: text().notNull(),
    name: text().notNull(),
    cents: integer().notNull(),
    accountId: integer().references(() => accounts.id),
    outcome: text().notNull(),
  },
  (t) => [uniqueIndex("one_reply_per_code").on(t.utilityId, t.trace, t.code, t.cents)],
);

/** A visit to Stripe Checkout. */
export const checkouts = sqliteTable(
  "checkouts",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    key: text().notNull().unique(),
    cents: integer().notNull(),
    sessionId: text().unique(),
    status: text({ enum: ["open", "paid", "expired"] }).notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("checkouts_by_status").on(t.utilityId, t.status)],
);

/** A number that a bank still sends for an account, from before a move or a change of system. */
export const aliases = sqliteTable(
  "aliases",
  { utilityId: utilityId(), number: text().notNull(), accountId: accountId() },
  (t) => [primaryKey({ columns: [t.utilityId, t.number] })],
);

/** A payment that waits for a clerk: to find its account, or to say whether it is already posted. */
export const unmatchedPayments = sqliteTable(
  "unmatched_payments",
  {
    id: id(),
    utilityId: utilityId(),
    key: text().notNull(),
    number: text().notNull(),
    name: text(),
    date: text().notNull(),
    /** Set if it came after 5 p.m. */
    countsOn: text(),
    cents: integer().notNull(),
    reference: text(),
    status: text({ enum: ["waiting", "posted", "sent_back", "duplicate"] }).notNull(),
    method: text().$type<PaymentMethod>().notNull().default("check"),
    /** The posted payment that it looks like. */
    twinId: integer().references(() => entries.id),
  },
  (t) => [uniqueIndex("one_unmatched_per_key").on(t.utilityId, t.key)],
);
