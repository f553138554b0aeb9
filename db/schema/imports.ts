import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { IsoDate } from "@/lib/core/period";
import { flag, id, json } from "./columns";
import { utilityId } from "./utilities";

/** Values by field, written as a file's cells would have them. */
export type FieldValues = Record<string, string>;

/** How a file orders dates such as 03/04/2026. */
export type DateOrder = "month_first" | "day_first";

/** Cuts a column at the first of some text. The two parts become further columns, after the file's own. */
export interface Split {
  column: number;
  at: string;
}

export interface Mapping {
  /** Each field's column, counted from 0. */
  columns: Record<string, number>;
  /** The date of every row, for a file that carries none. */
  date?: IsoDate;
  /** Further columns of a field, which follow its first with a space between. */
  joins?: Record<string, number[]>;
  splits?: Split[];
  /** For each row that has nothing else for the field. */
  constants?: FieldValues;
  /** What each value of a code field says of other fields. */
  codes?: Record<string, Record<string, FieldValues>>;
  /** What to read in place of a field's value, wherever the file has it. */
  replacements?: Record<string, Record<string, string>>;
  dateOrder?: DateOrder;
  /** A person has chosen these columns, so nothing about them is in doubt. */
  isConfirmed?: boolean;
}

/** What staff have changed in one file, by row. */
export type Fixes = Record<string, FieldValues | "left_out">;

/** A fixed-width column's first and last character, counted from 1. */
export interface ColumnSpan {
  name: string;
  from: number;
  to: number;
}

/** How to read a file that does not explain itself. */
export type Layout = { vendor: Vendor } | { spans: ColumnSpan[] } | { sheets: string[] };

export interface FileRow {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: string[];
  /** Set where several sheets are read. */
  sheet?: string;
  /** The columns that a workbook stores as dates. */
  dated?: number[];
}

export interface Rejection {
  row: FileRow;
  /** The file's own heading for the value at fault. */
  column?: string;
  field?: string;
  /** As it was read. */
  value?: string;
  message: string;
}

/** The rejected rows that have one cause. */
export interface Problem {
  /** The first few. */
  examples: (Omit<Rejection, "row"> & { row: string; account?: string })[];
  rows: string[];
  count: number;
  /** They all have this one value, of a field that has only a few. */
  choice?: string;
}

/** A count or a sum of money, to be compared with the old system's. */
export interface Total {
  name: string;
  label: string;
  isMoney: boolean;
  /** In the rows that are added or already there. */
  taken: number;
  /** In the rest. */
  left: number;
  /** In the file's own row of totals. */
  stated?: number;
}

/** What a file looks like, for the page on which its columns are chosen. */
export interface Glimpse {
  headers: string[];
  rows: string[][];
  /** A few of each column's values. */
  samples?: string[][];
  /** Each code field's values, with how many rows have them. */
  codes?: Record<string, [code: string, rows: number][]>;
  sheets?: { name: string; isRead: boolean }[];
  /** What must be settled before it can be checked. */
  questions?: string[];
}

/** Every row is counted once: as added, already there, rejected or left out. */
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
  /** Rows that staff chose to leave out. */
  leftOut?: number;
  problems?: Problem[];
  totals?: Total[];
  /** How the file was read, wherever that could surprise. */
  notices?: string[];
}

export type ImportKind =
  "reads" | "payments" | "billpay" | "accounts" | "usage" | "parallel" | "intervals";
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
    /** It came by itself, and is approved once it has passed its check. Cleared when nothing is left for staff to see. */
    isAutomatic: flag(),
    glimpse: json<Glimpse>(),
    fixes: json<Fixes>(),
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
