import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Topic } from "@/lib/platform/outbox/outbox";
import { id, instant, json } from "./columns";
import { utilities } from "./utilities";

/** Mail is queued in the transaction that causes it, and sent afterwards. */
export const outbox = sqliteTable(
  "outbox",
  {
    id: id(),
    /** Null for mail about a sign-in, which no staff may read. */
    utilityId: integer().references(() => utilities.id),
    recipient: text().notNull(),
    topic: json<Topic>().notNull(),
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
