import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import { accountId } from "./accounts";
import { flag, id, instant, json } from "./columns";
import { utilityId } from "./utilities";

export type StaffRole = "administrator" | "clerk" | "field" | "read_only";
export type GuestAccess = "view" | "pay";
export type Access = GuestAccess | "holder";

/** What a person's access to an account rests on. */
export type AccessBasis =
  /** The bill code, used when the account had no holder and billed no renter. */
  | "first_code"
  /** The bill code, used at any other time. */
  | "code"
  /** The word of a holder or of staff. */
  | "invitation"
  /** Someone's word that they are the renter. */
  | "renter"
  /** A holder who proved the customer's email, or whom staff named. */
  | "confirmed";

/** What someone was doing when they were asked to sign in. */
export interface Journey {
  /** The path of the page that they asked for. */
  next?: string;
  /** The utility's slug. */
  utility?: string;
}

/** What following a link allows. */
export type LinkPurpose =
  | { kind: "set_up" }
  | { kind: "register"; name: string; passwordHash: string; journey?: Journey }
  | { kind: "reset"; journey?: Journey }
  | { kind: "sign_in"; journey?: Journey }
  /** Only staff invite a holder. */
  | { kind: "account"; accountId: number; access: Access; from: string }
  | { kind: "owner"; accountId: number; userId: number; from: string }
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
    basis: text().$type<AccessBasis>().notNull().default("invitation"),
    /** A holder who has yet to look over the others who can see the account. */
    needsReview: flag(),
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
  {
    hash: text().primaryKey(),
    userId: userId(),
    expiresAt: instant().notNull(),
    /** Such as "Chrome, Android". */
    device: text(),
    seenAt: instant(),
    /** A member of staff's also ends when it is left unused. */
    endsIfIdle: flag(),
  },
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
