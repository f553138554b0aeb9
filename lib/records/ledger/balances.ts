import { and, desc, eq, sql, type SQLWrapper } from "drizzle-orm";
import { unindexed } from "@/db/planner-hints";
import { prepared } from "@/db/prepared";
import { entries, type Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";

/** An account's balance, as a column of a larger query. */
export function balanceColumn(accountId: SQLWrapper) {
  return sql<number>`(select coalesce(sum(e.cents), 0) from ${entries} e where e.account_id = ${accountId})`;
}

const byAccount = prepared((db) =>
  db
    .select()
    .from(entries)
    .where(
      and(
        eq(entries.accountId, sql.placeholder("accountId")),
        eq(unindexed(entries.utilityId), sql.placeholder("utilityId")),
      ),
    )
    .orderBy(desc(entries.id))
    .prepare(),
);

/** An account's entries, last posted first. */
export function entriesOf({ db, utility }: Office, accountId: number): Entry[] {
  return byAccount(db).all({ accountId, utilityId: utility.id });
}

export function balanceOf(office: Office, accountId: number): number {
  return sumCents(entriesOf(office, accountId));
}
