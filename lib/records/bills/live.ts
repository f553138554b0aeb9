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

const canceledSince = prepared(({ $client }) =>
  $client.prepare<[number], { id: number; start: IsoDate; end: IsoDate; canceledOn: IsoDate }>(
    `select b.id, b.start, b."end", c.date as canceledOn from bills b cross join cancellations c
     where b.account_id = ? and c.bill_id = b.id
       and not exists (select 1 from bills later where later.account_id = b.account_id and later.id > b.id
         and (later.replaces_id = b.id or (later."end" > b.start and later.start < b."end")))
     order by b.id desc`,
  ),
);

/** The bills that were canceled and whose period has not been billed since, latest first. */
export const unbilledCancellations = ({ db }: Office, accountId: number) =>
  canceledSince(db).all(accountId);
