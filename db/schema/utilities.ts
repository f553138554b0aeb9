import { index, integer, sqliteTable, text } from "drizzle-orm/sqlite-core";
import type { Settings } from "@/lib/utilities/settings";
import { id, instant, json } from "./columns";

export const utilities = sqliteTable("utilities", {
  id: id(),
  slug: text().notNull().unique(),
  settings: json<Partial<Settings>>().notNull().default({}),
});

export const utilityId = () =>
  integer()
    .notNull()
    .references(() => utilities.id);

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
