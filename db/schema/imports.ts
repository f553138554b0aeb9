import { index, integer, primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { ImportKind } from "@/lib/operations/imports/kinds";
import type { Outcome } from "@/lib/operations/imports/run";
import type { Layout } from "@/lib/platform/tables/layouts";
import type { Mapping } from "@/lib/platform/tables/mapping";
import { flag, id, json } from "./columns";
import { utilityId } from "./utilities";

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
    outcome: json<Outcome>(),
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
