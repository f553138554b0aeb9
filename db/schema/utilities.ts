import { blob, index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { WrittenTariff } from "@/lib/rates/tariff/parse";
import { id, instant, json } from "./columns";
import type { Settings } from "./settings";

export interface RateImpact {
  bills: number;
  /** Bills that one set of rates or the other cannot price. They are in no total. */
  unpriced: number;
  classes: { class: string; accounts: number; nowCents: number; thenCents: number }[];
  /** How many accounts fall in each of `BANDS`. */
  bands: number[];
}

export type DocumentType = "pdf" | "jpg" | "png" | "heic" | "webp";

export const utilities = sqliteTable("utilities", {
  id: id(),
  slug: text().notNull().unique(),
  settings: json<Partial<Settings>>().notNull().default({}),
});

export const utilityId = () =>
  integer()
    .notNull()
    .references(() => utilities.id);

export const logos = sqliteTable("logos", {
  utilityId: utilityId().primaryKey(),
  type: text().$type<DocumentType>().notNull(),
  content: blob({ mode: "buffer" }).notNull(),
});

/** Append-only revisions of a utility's tariff file. The newest is the one in use. */
export const tariffs = sqliteTable(
  "tariffs",
  {
    id: id(),
    utilityId: utilityId(),
    source: text().notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index("tariffs_by_utility").on(t.utilityId)],
);

/** The rates that a utility is working on, which may be unfinished. */
export const tariffDrafts = sqliteTable("tariff_drafts", {
  utilityId: utilityId().primaryKey(),
  /** New with each save, so that two people do not overwrite each other. */
  revision: text().notNull(),
  content: json<WrittenTariff>().notNull(),
  /** The arithmetic of the calculator that made it, and the last day of a temporary rate. */
  working: json<string[]>(),
  endsOn: text(),
  impact: json<RateImpact>(),
});
