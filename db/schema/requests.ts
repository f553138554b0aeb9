import { index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Locale } from "@/lib/i18n/locales";
import type { Quote, QuoteRequest } from "@/lib/rates/quote";
import { accounts } from "./accounts";
import { id, json } from "./columns";
import { utilityId } from "./utilities";

export const applications = sqliteTable(
  "applications",
  {
    id: id(),
    utilityId: utilityId(),
    /** The secret in the status page's address. */
    token: text().notNull().unique(),
    /** Short enough to say on the phone. It opens nothing. */
    reference: text().notNull(),
    status: text({ enum: ["draft", "submitted", "approved", "refused"] }).notNull(),
    request: json<QuoteRequest>().notNull(),
    quote: json<Quote>().notNull(),
    name: text().notNull(),
    email: text().notNull(),
    phone: text().notNull(),
    serviceAddress: text().notNull(),
    mailingAddress: text(),
    language: text().$type<Locale>().notNull(),
    submittedOn: text(),
    decidedOn: text(),
    refusalReason: text(),
    accountId: integer().references(() => accounts.id),
  },
  (t) => [
    uniqueIndex("applications_by_reference").on(t.utilityId, t.reference),
    index("applications_by_status").on(t.utilityId, t.status),
  ],
);
