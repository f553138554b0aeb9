import {
  type AnySQLiteColumn,
  index,
  integer,
  primaryKey,
  sqliteTable,
  text,
} from "drizzle-orm/sqlite-core";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate, Period } from "@/lib/core/period";
import type { SewerVolume } from "@/lib/rates/charges/winter-average";
import type { Heading } from "@/lib/rates/subtotals";
import type { Attributes } from "@/lib/rates/terms/attributes";
import type { Localized } from "@/lib/rates/terms/fields";
import type { Line, SizeDays } from "@/lib/rates/terms/line";
import type { OutageCredit, PricedMeter, Stretch } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import type { Position } from "@/lib/rules/position";
import { accountId, routes } from "./accounts";
import { flag, id, json } from "./columns";
import { tariffs, utilityId } from "./utilities";

/** What one meter counted in a period, as the bill prints it. */
export interface MeterReadings {
  /** Left out for a location's first position. */
  position?: number;
  serial: string | null;
  start: IsoDate;
  end: IsoDate;
  from: Figure;
  to: Figure;
  multiplier: Figure;
  usage: Figure;
  rolledOver?: true;
}

/** Several bills that share the use between two real reads. */
export type Spread = Period & { usage: Figure; bills: number };

/** One of an account's several meters, and the use that a bill has for it. */
export interface BilledMeter extends PricedMeter {
  position: number;
  serial: string | null;
  isEstimated?: true;
  spread?: Spread;
}

export type UsageBasis = "read" | "estimated" | "spread";

/** What a bill rests on, kept with it so that it can be explained and priced again. */
export interface BillFacts {
  attributes: Attributes;
  services?: Service[];
  supplementalSize?: string;
  meters: MeterReadings[];
  /** This bill is one of several that share the use between two real reads. */
  spread?: Spread;
  /** Left out for an account with one main meter. */
  byMeter?: BilledMeter[];
  unmetered?: true;
  /** The days on each set of terms, where a service started, stopped or changed in the period. */
  stretches?: Stretch[];
  sewer?: SewerVolume;
  offSchedule?: { days: number; section: string };
  outages?: OutageCredit[];
  /** The minimum, included use and tier limits are scaled by the period's days. */
  byDays?: true;
  /** The days of each meter size, where the size changed in the period. */
  sizes?: SizeDays[];
}

export type ExceptionKind =
  | "missing"
  | "backward"
  | "tariff"
  | "over_deducted"
  | "unbilled"
  | "unpriced"
  | "unmetered"
  | "tenfold"
  | "high"
  | "short"
  | "zero"
  | "long"
  | "rollover"
  | "off_schedule";

/** Bills that are issued and mailed together. */
export const billRuns = sqliteTable(
  "bill_runs",
  {
    id: id(),
    utilityId: utilityId(),
    kind: text({ enum: ["cycle", "correction"] }).notNull(),
    issueDate: text().notNull(),
    mailedOn: text(),
    /** The last of its bills that the daily run has queued for a look at its due date. */
    watchedThrough: integer().notNull().default(0),
  },
  (t) => [index("bill_runs_by_utility").on(t.utilityId)],
);

/** Append-only. A trigger allows one live bill for any day of an account's service. */
export const bills = sqliteTable(
  "bills",
  {
    id: id(),
    accountId: accountId(),
    runId: integer()
      .notNull()
      .references(() => billRuns.id),
    tariffId: integer()
      .notNull()
      .references(() => tariffs.id),
    start: text().notNull(),
    end: text().notNull(),
    usage: text().notNull(),
    /** How the use is known: by a closing read, an estimate, or a share of a later read. */
    basis: text({ enum: ["read", "estimated", "spread"] }).notNull(),
    prorated: flag(),
    cents: integer().notNull(),
    issueDate: text().notNull(),
    dueDate: text().notNull(),
    replacesId: integer().references((): AnySQLiteColumn => bills.id),
    /** It keeps the payments and dates of the bill that it replaces, so only an increase is new debt. */
    takesOver: flag(),
    reason: text(),
    facts: json<BillFacts>().notNull(),
  },
  (t) => [
    // Covers the history that a bill run reads, so that it never visits the rows themselves.
    index("bills_by_account").on(t.accountId, t.end, t.start, t.usage, t.basis, t.prorated),
    index("bills_by_run").on(t.runId),
  ],
);

export const billId = () =>
  integer()
    .notNull()
    .references(() => bills.id);

/** Append-only: the wording and price of a line, written once for all the bills of a run. */
export const lineTerms = sqliteTable("line_terms", {
  id: id(),
  charge: text().notNull(),
  kind: text().$type<Line["kind"]>().notNull(),
  role: text().$type<Line["role"]>().notNull(),
  service: text().$type<Line["service"]>(),
  meterUse: text().$type<Line["meterUse"]>(),
  bound: text().$type<Line["bound"]>(),
  label: json<Line["label"]>(),
  term: text().notNull(),
  section: text().notNull(),
  version: text().notNull(),
  price: text().notNull(),
  per: text().notNull(),
  days: integer(),
  ofDays: integer(),
  tier: integer(),
  above: text(),
  upTo: text(),
});

/** Append-only, and WITHOUT ROWID in its migration, which Drizzle cannot express. */
export const billLines = sqliteTable(
  "bill_lines",
  {
    billId: billId(),
    position: integer().notNull(),
    termsId: integer()
      .notNull()
      .references(() => lineTerms.id),
    quantity: text().notNull(),
    cents: integer().notNull(),
  },
  (t) => [primaryKey({ columns: [t.billId, t.position] })],
);

/** Append-only. A bill is live until it has a row here. */
export const cancellations = sqliteTable("cancellations", {
  billId: billId().primaryKey(),
  date: text().notNull(),
  reason: text(),
});

/** Append-only: the account's position as a bill first stated it, so that a reprint says the same. */
export const billPositions = sqliteTable("bill_positions", {
  billId: billId().primaryKey(),
  position: json<Position>().notNull(),
});

export const winterOverrides = sqliteTable(
  "winter_overrides",
  {
    accountId: accountId(),
    year: integer().notNull(),
    usage: text().notNull(),
    reason: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.accountId, t.year] })],
);

/** What the next run would do for each account. A cache, rebuilt after any change. */
export const previewRows = sqliteTable(
  "preview_rows",
  {
    accountId: accountId().primaryKey(),
    utilityId: utilityId(),
    bills: integer().notNull(),
    usage: text().notNull(),
    cents: integer().notNull(),
    /** Left out where the tariff has one service. */
    byService: json<Partial<Record<Heading, number>>>(),
    held: flag(),
    exception: text().$type<ExceptionKind>(),
    message: text(),
    exceptionDate: text(),
    exceptionUsage: text(),
  },
  (t) => [index("preview_rows_by_utility").on(t.utilityId, t.held, t.exception)],
);

/** Words for the bills that are dated within some days: on one route or, with none, on all. */
export const billMessages = sqliteTable(
  "bill_messages",
  {
    id: id(),
    utilityId: utilityId(),
    routeId: integer().references(() => routes.id),
    text: json<Localized>().notNull(),
    firstDay: text().notNull(),
    lastDay: text().notNull(),
  },
  (t) => [index("bill_messages_by_day").on(t.utilityId, t.lastDay)],
);
