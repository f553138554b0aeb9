import { desc, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { requests } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";

export type ServiceRequest = typeof requests.$inferSelect;

const ofAccount = prepared((db) =>
  db
    .select()
    .from(requests)
    .where(eq(requests.accountId, sql.placeholder("id")))
    .orderBy(desc(requests.id))
    .prepare(),
);

/** Latest first. */
export function requestsOf({ db }: Office, { id }: Pick<Account, "id">): ServiceRequest[] {
  return ofAccount(db).all({ id });
}
