import {
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
  uniqueIndex,
} from "drizzle-orm/sqlite-core";
import type { IsoDate } from "@/lib/core/period";
import type { OutageCredit } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import type { AdvisoryKind, Cause } from "@/lib/rules/outages";
import type { NoticeMethod, Penalty } from "@/lib/rules/rationing";
import type { WateringRule } from "@/lib/rules/watering";
import { accountId } from "./accounts";
import { billId } from "./billing";
import { flag, id, instant, json } from "./columns";
import { utilityId } from "./utilities";

/** One declared stage of rationing. A later one takes over on its own first day. */
export const rationings = sqliteTable(
  "rationings",
  {
    id: id(),
    utilityId: utilityId(),
    rule: json<WateringRule>().notNull(),
    declaredOn: text().notNull(),
    startsOn: text().notNull(),
    endsOn: text().notNull(),
    /** The extreme loss of supply that allowed a stage to be skipped. */
    emergency: text(),
    /** The first day on which it no longer applies, if it was ended early. */
    liftedOn: text(),
    noticeMethod: text().$type<NoticeMethod>(),
    noticeAt: instant(),
    /** What the regulator has had: the call, the copy of the notice and each status report. */
    calledOn: text(),
    copiedOn: text(),
    reportedOn: json<IsoDate[]>().notNull().default([]),
  },
  (t) => [index("rationings_by_utility").on(t.utilityId)],
);

export const violations = sqliteTable(
  "violations",
  {
    id: id(),
    accountId: accountId(),
    rationingId: integer()
      .notNull()
      .references(() => rationings.id),
    key: text().notNull(),
    seenAt: instant().notNull(),
    penalty: text().$type<Penalty>().notNull(),
    /** The day of the written notice. */
    noticedOn: text().notNull(),
  },
  (t) => [uniqueIndex("one_violation_per_key").on(t.accountId, t.key)],
);

/** The log of interruptions and boil-water notices. */
export const advisories = sqliteTable(
  "advisories",
  {
    id: id(),
    utilityId: utilityId(),
    key: text().notNull(),
    kind: text().$type<AdvisoryKind>().notNull(),
    service: text().$type<Service>().notNull(),
    cause: text().$type<Cause>().notNull(),
    details: text(),
    /** Empty for the whole system. */
    streets: json<string[]>().notNull(),
    accounts: integer().notNull(),
    /** It affects the whole system or a major division of it. */
    isMajor: flag(),
    startsAt: instant().notNull(),
    expectedAt: instant(),
    endsAt: instant(),
    /** What put it right, and what will keep it from happening again. */
    remedy: text(),
    reportedOn: text(),
    /** Called off, or logged by mistake. */
    withdrawnOn: text(),
  },
  (t) => [uniqueIndex("one_advisory_per_key").on(t.utilityId, t.key)],
);

export const advisoryAccounts = sqliteTable(
  "advisory_accounts",
  {
    advisoryId: integer()
      .notNull()
      .references(() => advisories.id),
    accountId: accountId(),
  },
  (t) => [primaryKey({ columns: [t.advisoryId, t.accountId] })],
);

/** The time without service that each bill has credited. It counts while the bill is live. */
export const outageCredits = sqliteTable(
  "outage_credits",
  { accountId: accountId(), billId: billId(), credits: json<OutageCredit[]>().notNull() },
  (t) => [primaryKey({ columns: [t.accountId, t.billId] })],
);
