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
import { flag, id, instant, json } from "./columns";
import { entries } from "./ledger";
import type { CardFee } from "./settings";
import { utilityId } from "./utilities";

/** A card that Stripe keeps for us. */
export interface SavedCard {
  customerId: string;
  paymentMethodId: string;
  /** Its last month, as `2027-03`. */
  expires: string;
  /** The fee as it stood when they agreed. They never pay more. */
  fee: CardFee | null;
  /** The `expires` that they have been warned of. */
  warnedOf?: string;
}

/** Someone's recorded permission to draw on their bank account or card, once or for every bill. */
export const mandates = sqliteTable(
  "mandates",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    kind: text({ enum: ["once", "autopay"] }).notNull(),
    channel: text({ enum: ["web", "paper"] }).notNull(),
    holder: text().notNull(),
    /** Empty for a card, as the number is. */
    routing: text().notNull(),
    /** The bank account's number, encrypted. */
    sealedNumber: text().notNull(),
    lastFour: text().notNull(),
    type: text({ enum: ["checking", "savings", "card"] }).notNull(),
    /** Null if nobody was asked, and then it goes by the type of customer. */
    isBusiness: integer({ mode: "boolean" }),
    card: json<SavedCard>(),
    /** The test of its bank account that its drafts wait for. */
    prenoteId: integer(),
    /** The bank has said that its account may not be drawn on. */
    isRefused: flag(),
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
    /** It waits for a person. */
    isHeld: flag(),
  },
  (t) => [uniqueIndex("one_reply_per_code").on(t.utilityId, t.trace, t.code, t.cents, t.name)],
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
    /** Charged on top of `cents`. */
    feeCents: integer().notNull().default(0),
    /** Set if the visit is to save a card for autopay, and not to pay. */
    autopay: json<{ wording: string; givenBy: string; fee: CardFee | null }>(),
    /** Each try to open the page has an idempotency key of its own. The latest has no time once Stripe has refused it. */
    tries: integer().notNull().default(0),
    triedAt: instant(),
    /** Stripe could not be asked about it, so it may have been paid. */
    isUnchecked: flag(),
    /** No webhook has come for it. */
    isUnheard: flag(),
  },
  (t) => [
    index("checkouts_by_status").on(t.utilityId, t.status),
    index("checkouts_by_account").on(t.accountId),
  ],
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

/** An entry of no money, which tests a bank account before it is first drawn on. */
export const prenotes = sqliteTable(
  "prenotes",
  {
    id: id(),
    utilityId: utilityId(),
    mandateId: mandateId(),
    fileId: integer().references(() => bankFiles.id),
    trace: text(),
  },
  (t) => [index("prenotes_by_file").on(t.utilityId, t.fileId)],
);

/** Autopay's try at a saved card. It is written before Stripe is called, so that no charge is ever unknown to us. */
export const cardCharges = sqliteTable(
  "card_charges",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    mandateId: mandateId(),
    /** Stripe is given it as the idempotency key and in the metadata. */
    key: text().notNull(),
    cents: integer().notNull(),
    feeCents: integer().notNull(),
    /** The due date that it is on time for. */
    dueDate: text().notNull(),
    begunAt: instant().notNull(),
    status: text({ enum: ["trying", "paid", "declined", "not_made"] }).notNull(),
  },
  (t) => [
    uniqueIndex("one_charge_at_a_time")
      .on(t.accountId)
      .where(sql`status = 'trying'`),
  ],
);

/** Stripe's id for a card payment, by which its refunds and disputes are known. */
export const cardPaymentIds = sqliteTable("card_payment_ids", {
  entryId: integer()
    .primaryKey()
    .references(() => entries.id),
  intentId: text().notNull().unique(),
  /** What has gone back to the card in refunds and disputes, its fee included. */
  returnedCents: integer().notNull().default(0),
});
