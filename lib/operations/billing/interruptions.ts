// Loads the outages that each account has had, and what its live bills have credited for them.
import { and, between, eq, isNotNull, isNull, ne, sql } from "drizzle-orm";
import type { SQLiteColumn } from "drizzle-orm/sqlite-core";
import { prepared } from "@/db/prepared";
import { advisories, advisoryAccounts, cancellations, outageCredits } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import type { OutageCredit } from "@/lib/rates/terms/use";
import type { Service } from "@/lib/rates/terms/vocabulary";
import { longEnough, type Span } from "@/lib/rules/outages";

export type LostService = Span & { service: Service };

export interface Interruptions {
  /** Closed outages that may be part of a stretch long enough to credit. */
  outages: LostService[];
  /** What each live bill has credited. */
  credited: Map<number, OutageCredit[]>;
}

const isClosedOutage = and(
  ne(advisories.kind, "boil"),
  isNotNull(advisories.endsAt),
  isNull(advisories.withdrawnOn),
);

const inRange = (column: SQLiteColumn) =>
  between(column, sql.placeholder("first"), sql.placeholder("last"));

const queries = prepared((db) => ({
  closed: db
    .select({
      id: advisories.id,
      service: advisories.service,
      from: sql<number>`${advisories.startsAt}`,
      to: sql<number>`${advisories.endsAt}`,
    })
    .from(advisories)
    .where(and(eq(advisories.utilityId, sql.placeholder("utilityId")), isClosedOutage))
    .prepare(),
  affected: db
    .select({ accountId: advisoryAccounts.accountId })
    .from(advisoryAccounts)
    .where(
      and(
        eq(advisoryAccounts.advisoryId, sql.placeholder("id")),
        inRange(advisoryAccounts.accountId),
      ),
    )
    .prepare(),
  credited: db
    .select()
    .from(outageCredits)
    .where(
      and(
        inRange(outageCredits.accountId),
        sql`${outageCredits.billId} not in (select bill_id from ${cancellations})`,
      ),
    )
    .prepare(),
}));

/** For the accounts in a range of ids. Those that have had no long outage are left out. */
export function interruptionsOf(
  { db, utility, version }: Office,
  range: { first: number; last: number },
) {
  const query = queries(db);
  const byAccount = new Map<number, Interruptions>();
  const closed = query.closed.all({ utilityId: utility.id });
  // An outage that is short even when joined with every other is short for every account.
  const long = longEnough(closed, version.policies.outages.credit_after_hours);
  for (const outage of closed) {
    if (!long.some(({ from, to }) => from <= outage.from && outage.to <= to)) continue;
    for (const { accountId } of query.affected.all({ id: outage.id, ...range })) {
      const own: Interruptions = byAccount.get(accountId) ?? { outages: [], credited: new Map() };
      own.outages.push(outage);
      byAccount.set(accountId, own);
    }
  }
  for (const { accountId, billId, credits } of byAccount.size > 0
    ? query.credited.all(range)
    : []) {
    byAccount.get(accountId)?.credited.set(billId, credits);
  }
  return byAccount;
}

/** Whether a live bill has credited any of an outage's time to an account that it affected. */
export function isCredited(
  { db }: Office,
  { id, startsAt, endsAt }: typeof advisories.$inferSelect,
): boolean {
  const query = db.$client.prepare(
    `select 1 from advisory_accounts a join outage_credits c using (account_id), json_each(c.credits) credit
     where a.advisory_id = ? and credit.value ->> 'to' > ? and credit.value ->> 'from' < ?
     and c.bill_id not in (select bill_id from cancellations)`,
  );
  return endsAt !== null && query.get(id, startsAt.getTime(), endsAt.getTime()) !== undefined;
}
