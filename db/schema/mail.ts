import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Locale } from "@/lib/core/locales";
import { id, instant, json } from "./columns";
import { utilities } from "./utilities";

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
    | "staff";
  language: Locale;
  /** Who is inviting them, or asking. */
  from?: string;
  /** The slug of the utility whose name and phone end the message. */
  utility?: string;
  sealedPath?: string;
}

export type AdvisoryNews = "logged" | "updated" | "ended" | "withdrawn";

export type RationingNews = "declared" | "lifted";

/** What a message is about. It is put into words when it is sent or read, not when it is queued. */
export type MailTopic =
  | { kind: "bill"; accountId: number; billId: number }
  | { kind: "event"; eventId: number }
  | PersonalTopic
  | (Broadcast & { accountId: number });

/** News for many accounts at once. */
export type Broadcast =
  | { kind: "advisory"; advisoryId: number; news: AdvisoryNews }
  | { kind: "rationing"; rationingId: number; news: RationingNews };

/** Mail is queued in the transaction that causes it, and sent afterward. */
export const outbox = sqliteTable(
  "outbox",
  {
    id: id(),
    /** Null for mail about a sign-in, which no staff may read. */
    utilityId: integer().references(() => utilities.id),
    recipient: text().notNull(),
    topic: json<MailTopic>().notNull(),
    status: text({ enum: ["waiting", "sent", "failed", "withdrawn"] })
      .notNull()
      .default("waiting"),
    queuedOn: text().notNull(),
    attempts: integer().notNull().default(0),
    nextAttemptAt: instant().notNull(),
    error: text(),
  },
  (t) => [
    index("outbox_due").on(t.status, t.nextAttemptAt),
    index("outbox_by_utility").on(t.utilityId, t.status),
  ],
);
