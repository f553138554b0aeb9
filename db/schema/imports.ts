import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { IsoDate } from "@/lib/core/period";
import { flag, id, json } from "./columns";
import { utilityId } from "./utilities";

export interface Mapping {
  /** Each field's column, counted from 0. */
  columns: Record<string, number>;
  /** The date of every row, for a file that carries none. */
  date?: IsoDate;
}

/** A fixed-width column's first and last character, counted from 1. */
export interface ColumnSpan {
  name: string;
  from: number;
  to: number;
}

/** How to read a file that does not explain itself. */
export type Layout = { vendor: Vendor } | { spans: ColumnSpan[] };

export interface FileRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
}

export interface Rejection {
  row: FileRow;
  /** The file's own heading for the value at fault. */
  column?: string;
  message: string;
}

/** Every row is counted once: as added, as already there, or as rejected. */
export interface ImportOutcome {
  rows: number;
  added: number;
  unchanged: number;
  rejected: number;
  /** Of those added, how many wait for a clerk. */
  queued?: number;
  /** Their money, which is in `cents` and not yet on any account. */
  queuedCents?: number;
  /** The money in the added rows, to check against a deposit slip or the old system. */
  cents: number;
  firstRejections: Rejection[];
}

export type ImportKind = "reads" | "payments" | "billpay" | "accounts" | "usage" | "parallel";
export type Vendor = "beacon" | "sensus" | "neptune";

/** An uploaded file on its way through mapping, checking and committing. */
export const imports = sqliteTable(
  "imports",
  {
    id: id(),
    utilityId: utilityId(),
    kind: text().$type<ImportKind>().notNull(),
    fileName: text().notNull(),
    storedAs: text().notNull(),
    uploadedOn: text().notNull(),
    /** Staff have seen the check and asked for the rows to be written. */
    approved: flag(),
    /** The file's headings and first rows, for the mapping page. */
    glimpse: json<{ headers: string[]; rows: string[][] }>(),
    layout: json<Layout>(),
    mapping: json<Mapping>(),
    outcome: json<ImportOutcome>(),
  },
  (t) => [index("imports_by_utility").on(t.utilityId)],
);

/** How staff last mapped a file of this shape. */
export const savedMappings = sqliteTable(
  "saved_mappings",
  {
    utilityId: utilityId(),
    kind: text().$type<ImportKind>().notNull(),
    shape: text().notNull(),
    layout: json<Layout>(),
    mapping: json<Mapping>().notNull(),
  },
  (t) => [primaryKey({ columns: [t.utilityId, t.kind, t.shape] })],
);

/** An old system's bills beside what the tariff says. They touch no account. */
export const parallelBills = sqliteTable(
  "parallel_bills",
  {
    utilityId: utilityId(),
    number: text().notNull(),
    end: text().notNull(),
    usage: text().notNull(),
    billedCents: integer().notNull(),
    tariffCents: integer().notNull(),
    /** The tariff's lines, in words. */
    working: text().notNull(),
  },
  (t) => [primaryKey({ columns: [t.utilityId, t.number, t.end] })],
);
