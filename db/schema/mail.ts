import { sql } from "drizzle-orm";
import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Locale } from "@/lib/core/locales";
import { customers, type Channel } from "./accounts";
import { id, instant, json } from "./columns";
import { utilities, utilityId } from "./utilities";

/** Mail about someone's sign-in. It belongs to no utility, so no staff can read its link in an outbox. */
export interface PersonalTopic {
  kind: "personal";
  about:
    | "register"
    | "registered"
    | "reset"
    | "changed"
    | "sign_in"
    | "account"
    | "holder"
    | "owner"
    | "staff"
    | "health";
  /** What a message about the installation's health reports. */
  details?: string[];
  language: Locale;
  /** Who is inviting them, or asking. */
  from?: string;
  /** The slug of the utility whose name and phone end the message. */
  utility?: string;
  sealedPath?: string;
}

export type AdvisoryNews = "logged" | "updated" | "ended" | "withdrawn";

export type RationingNews = "declared" | "lifted";

/** What a message is about. Its channel puts it into words when it is sent or read, not when it is queued. */
export type MailTopic =
  | { kind: "bill"; accountId: number; billId: number }
  | { kind: "event"; eventId: number }
  | { kind: "confirm_number"; accountId: number; code: string }
  | PersonalTopic
  | (Broadcast & { accountId: number });

/** News for many accounts at once. */
export type Broadcast =
  | { kind: "advisory"; advisoryId: number; news: AdvisoryNews }
  | { kind: "rationing"; rationingId: number; news: RationingNews };

/** A message is queued in the transaction that causes it, and sent afterward. */
export const outbox = sqliteTable(
  "outbox",
  {
    id: id(),
    /** Null for mail about a sign-in, which no staff may read. */
    utilityId: integer().references(() => utilities.id),
    channel: text().$type<Channel>().notNull().default("email"),
    /** An email address, a phone number in E.164, or the name on a letter. */
    recipient: text().notNull(),
    /** The lowest goes first. */
    urgency: integer().notNull().default(2),
    topic: json<MailTopic>().notNull(),
    status: text({ enum: ["waiting", "sent", "delivered", "failed", "withdrawn"] })
      .notNull()
      .default("waiting"),
    queuedOn: text().notNull(),
    attempts: integer().notNull().default(0),
    nextAttemptAt: instant().notNull(),
    error: text(),
    triedAt: instant(),
    sentAt: instant(),
    /** A text's words as they were last handed over, by which it is known if that answer is lost. */
    body: text(),
    segments: integer(),
    /** Twilio's id for it. */
    sid: text(),
  },
  (t) => [
    index("outbox_due")
      .on(t.channel, t.urgency, t.nextAttemptAt)
      .where(sql`status = 'waiting'`),
    index("outbox_sent")
      .on(t.channel, t.sentAt)
      .where(sql`sent_at is not null`),
    index("outbox_by_utility").on(t.utilityId, t.status),
  ],
);

/** A customer's phone for texts, with the record of their consent. */
export const textNumbers = sqliteTable(
  "text_numbers",
  {
    customerId: integer()
      .primaryKey()
      .references(() => customers.id),
    utilityId: utilityId(),
    /** In E.164. */
    number: text().notNull(),
    status: text({ enum: ["unconfirmed", "on", "stopped"] }).notNull(),
    /** The very words that were agreed to, then who agreed, and when. */
    wording: text().notNull(),
    askedBy: text().notNull(),
    askedAt: instant().notNull(),
    code: text().notNull(),
    confirmedAt: instant(),
    stoppedAt: instant(),
  },
  (t) => [index("text_numbers_by_number").on(t.utilityId, t.number)],
);

/** Texts from residents. Each is acted on once, however often Twilio reports it. */
export const textsReceived = sqliteTable("texts_received", {
  sid: text().primaryKey(),
  utilityId: utilityId(),
  number: text().notNull(),
  body: text().notNull(),
  at: instant().notNull(),
});
