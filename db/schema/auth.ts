import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { accountId } from "./accounts";
import { flag, id, instant, json } from "./columns";
import { utilityId } from "./utilities";

export type StaffRole = "administrator" | "clerk" | "field" | "read_only";
export type GuestAccess = "view" | "pay";
export type Access = GuestAccess | "holder";

/** What following a link allows. */
export type LinkPurpose =
  | { kind: "set_up" }
  | { kind: "register"; name: string; passwordHash: string }
  | { kind: "reset" }
  | { kind: "account"; accountId: number; access: GuestAccess; from: string }
  | { kind: "staff"; utilityId: number; role: StaffRole; from: string };

export const users = sqliteTable("users", {
  id: id(),
  /** Lower case. */
  email: text().notNull().unique(),
  name: text().notNull(),
  /** Null for the demo's people, whom no password signs in. */
  passwordHash: text(),
  /** They have followed a link that was emailed to them. */
  isVerified: flag(),
  /** They set the installation up, and may choose its mail server. */
  isOperator: flag(),
  sealedTotp: text(),
  /** The last 30-second step whose code was accepted, so that none works twice. */
  totpStep: integer(),
});

const userId = () =>
  integer()
    .notNull()
    .references(() => users.id);

export const accountLinks = sqliteTable(
  "account_links",
  {
    userId: userId(),
    accountId: accountId(),
    access: text().$type<Access>().notNull().default("holder"),
  },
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

/** A session lasts only while its row does. */
export const sessions = sqliteTable(
  "sessions",
  { hash: text().primaryKey(), userId: userId(), expiresAt: instant().notNull() },
  (t) => [index("sessions_by_user").on(t.userId)],
);

export const oneTimeLinks = sqliteTable("one_time_links", {
  id: id(),
  hash: text().notNull().unique(),
  email: text().notNull(),
  purpose: json<LinkPurpose>().notNull(),
  /** It went by email and was shown to nobody, so following it proves the address. */
  isMailed: flag(),
  expiresAt: instant().notNull(),
});

/** In the shape that rate-limiter-flexible expects. */
export const rateLimits = sqliteTable("rate_limits", {
  key: text().primaryKey(),
  points: integer().notNull().default(0),
  expire: integer(),
});
