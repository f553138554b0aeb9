// What field and read-only staff are not shown: bill codes, and anything about a medical hold.
import { and, eq, ne, notExists, type SQL } from "drizzle-orm";
import { requests, type documents, type EventFacts, type events } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";

export const HIDDEN_CODE = "••••-••••";

/** With no role, it is a resident or the system that is asking, and their own doors decide. */
export const seesPrivate = ({ role }: Pick<Office, "role">) =>
  role === undefined || permits(role, "manage_accounts");

/** The rows of `requests` that may be shown. */
export const requestsShown = (office: Office): SQL | undefined =>
  seesPrivate(office) ? undefined : ne(requests.kind, "medical_hold");

/** The rows of `events` or `documents` that may be shown. */
export function papersShown(
  office: Office,
  table: typeof events | typeof documents,
): SQL | undefined {
  if (seesPrivate(office)) return undefined;
  const isMedical = and(eq(requests.id, table.requestId), eq(requests.kind, "medical_hold"));
  return notExists(office.db.select({ id: requests.id }).from(requests).where(isMedical));
}

export const factsShown = (office: Office, facts: EventFacts): EventFacts =>
  "code" in facts && !seesPrivate(office) ? { ...facts, code: HIDDEN_CODE } : facts;
