import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { StaffRole } from "@/lib/auth/permissions";
import { accountId } from "./accounts";
import { id } from "./columns";
import { utilityId } from "./utilities";

export const users = sqliteTable("users", {
  id: id(),
  /** Lower case. */
  email: text().notNull().unique(),
  name: text().notNull(),
  /** Null for the demo's people, whom no password signs in. */
  passwordHash: text(),
});

const userId = () =>
  integer()
    .notNull()
    .references(() => users.id);

export const accountLinks = sqliteTable(
  "account_links",
  { userId: userId(), accountId: accountId() },
  (t) => [
    primaryKey({ columns: [t.userId, t.accountId] }),
    index("links_by_account").on(t.accountId),
  ],
);

export const staffAccess = sqliteTable(
  "staff_access",
  { userId: userId(), utilityId: utilityId(), role: text().$type<StaffRole>().notNull() },
  (t) => [primaryKey({ columns: [t.userId, t.utilityId] })],
);

/** In the shape that rate-limiter-flexible expects. */
export const rateLimits = sqliteTable("rate_limits", {
  key: text().primaryKey(),
  points: integer().notNull().default(0),
  expire: integer(),
});
