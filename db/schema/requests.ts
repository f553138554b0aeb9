import { sql } from "drizzle-orm";
import { blob, index, integer, sqliteTable, text, uniqueIndex } from "drizzle-orm/sqlite-core";
import type { Locale } from "@/lib/core/locales";
import type { Quote } from "@/lib/rates/quotes/quote";
import type { QuoteRequest } from "@/lib/rates/quotes/quote-item";
import type { RequestDetails, RequestKind } from "@/lib/rules/requests";
import { accountId, accounts } from "./accounts";
import { id, json } from "./columns";
import type { EventFacts, EventKind } from "./events";
import { utilityId, type DocumentType } from "./utilities";
import { workOrders } from "./work-orders";

export const applications = sqliteTable(
  "applications",
  {
    id: id(),
    utilityId: utilityId(),
    /** The secret in the status page's address. */
    token: text().notNull().unique(),
    /** Short enough to say on the phone. It opens nothing. */
    reference: text().notNull(),
    status: text({
      enum: [
        "draft",
        "submitted",
        "questioned",
        "approved",
        "paid",
        "connected",
        "refused",
        "withdrawn",
      ],
    }).notNull(),
    /** The day that it took this status, from which its deadline counts. */
    since: text().notNull(),
    request: json<QuoteRequest>().notNull(),
    quote: json<Quote>().notNull(),
    name: text().notNull(),
    email: text().notNull(),
    phone: text().notNull(),
    serviceAddress: text().notNull(),
    /** The service address without the differences that typing makes. */
    addressKey: text().notNull(),
    mailingAddress: text(),
    /** A renter's landlord, and how to reach them. Null for an owner. */
    owner: text(),
    wantedOn: text(),
    language: text().$type<Locale>().notNull(),
    submittedOn: text(),
    inspectedOn: text(),
    /** The date given in a written explanation of a delay. */
    expectedOn: text(),
    accountId: integer().references(() => accounts.id),
  },
  (t) => [
    uniqueIndex("applications_by_reference").on(t.utilityId, t.reference),
    index("applications_by_status").on(t.utilityId, t.status),
    index("applications_by_account").on(t.accountId),
    uniqueIndex("one_open_application_per_address")
      .on(t.utilityId, t.addressKey)
      .where(sql`status in ('submitted', 'questioned', 'approved', 'paid')`),
  ],
);

/** Anything that the holder of an account asks of the office. Never deleted. */
export const requests = sqliteTable(
  "requests",
  {
    id: id(),
    utilityId: utilityId(),
    accountId: accountId(),
    kind: text().$type<RequestKind>().notNull(),
    /** The form's own, so that sending it twice makes one request. */
    key: text().notNull(),
    details: json<RequestDetails>().notNull(),
    madeOn: text().notNull(),
    madeBy: text().notNull(),
    status: text({ enum: ["open", "done", "declined", "withdrawn"] }).notNull(),
    closedOn: text(),
    /** The office's written answer. */
    result: text(),
    /** The last day of a medical hold or a variance. */
    until: text(),
    /** The months away of a restart whose fee waits for a doubtful figure in the tariff. */
    feeWaitsMonths: integer(),
  },
  (t) => [
    uniqueIndex("one_request_per_key").on(t.accountId, t.key),
    index("requests_by_status").on(t.utilityId, t.status),
  ],
);

/** What a document or an event belongs to: an application, or an account and perhaps a request. */
const subject = () => ({
  utilityId: utilityId(),
  applicationId: integer().references(() => applications.id),
  accountId: integer().references(() => accounts.id),
  requestId: integer().references(() => requests.id),
});

/** Kept in the database, so that no file is ever without its record, or missing from a backup. */
export const documents = sqliteTable(
  "documents",
  {
    id: id(),
    ...subject(),
    /** A photo from the field names no account, so that no resident's page can reach it. */
    workOrderId: integer().references(() => workOrders.id),
    kind: text({ enum: ["upload", "agreement"] }).notNull(),
    name: text().notNull(),
    type: text().$type<DocumentType>().notNull(),
    addedOn: text().notNull(),
    content: blob({ mode: "buffer" }).notNull(),
  },
  (t) => [
    index("documents_by_application").on(t.applicationId),
    index("documents_by_request").on(t.requestId),
    index("documents_by_work_order").on(t.workOrderId),
  ],
);

/** A step or a decision, with the facts that explain it. It is put into words when it is read. */
export const events = sqliteTable(
  "events",
  {
    id: id(),
    ...subject(),
    date: text().notNull(),
    kind: text().$type<EventKind>().notNull(),
    facts: json<EventFacts>().notNull(),
    /** Someone's own words, which the customer sees. */
    note: text(),
  },
  (t) => [
    index("events_by_application").on(t.applicationId),
    index("events_by_account").on(t.accountId),
  ],
);
