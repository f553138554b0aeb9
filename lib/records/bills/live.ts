import { and, desc, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { bills, cancellations } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";

/** True of a bill that has not been canceled. */
export const isLive = sql`${bills.id} not in (select bill_id from ${cancellations})`;

const lastEnd = prepared((db) =>
  db
    .select({ end: bills.end })
    .from(bills)
    .where(
      and(
        eq(bills.accountId, sql.placeholder("accountId")),
        sql`${bills.basis} = coalesce(${sql.placeholder("basis")}, ${bills.basis})`,
        isLive,
      ),
    )
    .orderBy(desc(bills.end))
    .prepare(),
);

/** Where an account's live bills end, or just those that closed on a real read. */
export function billedThrough(
  { db }: Office,
  accountId: number,
  basis?: "read",
): IsoDate | undefined {
  return lastEnd(db).get({ accountId, basis: basis ?? null })?.end;
}
