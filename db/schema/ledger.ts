import { sql } from "drizzle-orm";
import {
  type AnySQLiteColumn,
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";
import type { Fee } from "@/lib/rates/tariff/fees";
import type { MeterUse, PaymentMethod } from "@/lib/rates/terms/vocabulary";
import { accountId } from "./accounts";
import { bills } from "./billing";
import { id, json } from "./columns";
import { utilityId } from "./utilities";

export type Entry = typeof entries.$inferSelect;

export type Book =
  | "receivable"
  | "cash"
  | "water_revenue"
  | "sewer_revenue"
  | "garbage_revenue"
  | "stormwater_revenue"
  | "other_revenue"
  | "pass_through_revenue"
  | "fee_revenue"
  | "card_fees"
  | "penalty_revenue"
  | "adjustments"
  | "assessment_payable"
  | "franchise_payable"
  | "sales_tax_payable"
  | "donations_payable"
  | "deposits_held"
  | "memberships_held"
  | "deposit_interest"
  | "bad_debt"
  | "opening_balances";

export type EntryKind =
  | "opening_balance"
  | "bill"
  | "cancellation"
  | "payment"
  | "fee"
  | "adjustment"
  | "leak_adjustment"
  | "reversal"
  | "refund"
  | "write_off"
  | "recovery"
  | "opening_deposit"
  | "deposit_return"
  | "deposit_interest"
  | "membership_return"
  | "membership_transfer"
  | "late_fee"
  | "late_interest"
  | "penalty_credit"
  | "returned_payment"
  | "chargeback";

/** A fee as the tariff named it on the day that it was charged. */
export type FeeCharged = Pick<Fee, "id" | "kind" | "label" | "term" | "section">;

/** Append-only: one event on an account. `cents` is what it adds to the amount owed. */
export const entries = sqliteTable(
  "entries",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    /** The day that it is booked on, which is never in a closed month. */
    date: text().notNull(),
    /** The day that it happened, where that was in a closed month. */
    trueDate: text(),
    /** The day that a credit counts as received for a due date, where that is not `date`. */
    countsOn: text(),
    kind: text().$type<EntryKind>().notNull(),
    cents: integer().notNull(),
    billId: integer().references(() => bills.id),
    reversesId: integer().references((): AnySQLiteColumn => entries.id),
    /** The entry that this one is about, such as the deposit that it returns. */
    forId: integer().references((): AnySQLiteColumn => entries.id),
    /** Shown to the resident. */
    reason: text(),
    fee: json<FeeCharged>(),
    method: text().$type<PaymentMethod>(),
    reference: text(),
    /** Chosen by the caller, so that a repeat cannot post twice. */
    key: text(),
  },
  (t) => [
    index("entries_by_account").on(t.accountId, t.id, t.cents),
    index("entries_by_date").on(t.utilityId, t.date),
    index("entries_by_subject")
      .on(t.forId)
      .where(sql`for_id is not null`),
    index("entries_penalties")
      .on(t.accountId, t.date)
      .where(sql`kind in ('late_fee', 'late_interest')`),
    index("entries_held")
      .on(t.utilityId)
      .where(sql`fee ->> 'kind' in ('deposit', 'membership')`),
    uniqueIndex("one_entry_per_key")
      .on(t.utilityId, t.key)
      .where(sql`key is not null`),
    uniqueIndex("one_reversal_per_entry")
      .on(t.reversesId)
      .where(sql`reverses_id is not null`),
    // A trigger allows a bill one entry of each kind, or another once the last has been taken off.
    index("entries_by_bill")
      .on(t.billId, t.kind)
      .where(sql`bill_id is not null`),
  ],
);

/**
 * Append-only: an entry's debits (positive) and credits (negative), which sum to zero.
 * WITHOUT ROWID in its migration.
 */
export const postings = sqliteTable(
  "postings",
  {
    entryId: integer()
      .notNull()
      .references(() => entries.id),
    book: text().$type<Book>().notNull(),
    cents: integer().notNull(),
  },
  (t) => [primaryKey({ columns: [t.entryId, t.book] })],
);

const entryId = () =>
  integer()
    .notNull()
    .references(() => entries.id);

/**
 * Append-only: a credit settling part of a charge or, with negative cents, giving that back. Triggers
 * keep each credit and charge within its amount. WITHOUT ROWID in its migration.
 */
export const allocations = sqliteTable(
  "allocations",
  {
    accountId: accountId(),
    /** Counts the account's allocations from 0. */
    position: integer().notNull(),
    creditId: entryId(),
    chargeId: entryId(),
    cents: integer().notNull(),
    /** The day that it is booked on, for aging and for the reports on collections. */
    date: text().notNull(),
    /** The account's latest entry when it was made. */
    afterEntryId: integer().notNull(),
  },
  (t) => [primaryKey({ columns: [t.accountId, t.position] })],
);

/** How a leak credit was figured, so that it can be figured again on a corrected bill. */
export const leakTerms = sqliteTable("leak_terms", {
  entryId: entryId().primaryKey(),
  normalUsage: text().notNull(),
  percent: integer().notNull(),
  /** The meter that it leaked through, if not the usual one. */
  meterUse: text().$type<MeterUse>(),
});

/** Append-only. A trigger refuses an entry or allocation that is dated on or before the latest. */
export const closedMonths = sqliteTable(
  "closed_months",
  {
    utilityId: utilityId(),
    lastDay: text().notNull(),
    closedOn: text().notNull(),
    closedBy: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.utilityId, t.lastDay] })],
);

/** The yearly rate of interest on deposits, which the state sets and staff enter. */
export const depositRates = sqliteTable(
  "deposit_rates",
  { utilityId: utilityId(), year: integer().notNull(), percent: text().notNull() },
  (t) => [primaryKey({ columns: [t.utilityId, t.year] })],
);
