import { and, between, eq, gt, lte } from "drizzle-orm";
import { setImmediate as breathe } from "node:timers/promises";
import { accounts, entries } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { selectAccounts, type Account } from "@/lib/records/accounts/find";

const ACCOUNTS_AT_A_TIME = 200;

/** Each account with its ledger up to a day. Other requests are served between batches. */
export async function* ledgers({ db, utility }: Office, upTo: IsoDate) {
  const { id, accountId, date, kind, cents, billId, reversesId } = entries;
  const batchAfter = (after: number): Account[] =>
    selectAccounts(db, and(eq(accounts.utilityId, utility.id), gt(accounts.id, after)))
      .orderBy(accounts.id)
      .limit(ACCOUNTS_AT_A_TIME)
      .all();

  let batch = batchAfter(0);
  for (let last = batch.at(-1); last; last = batch.at(-1)) {
    const rows = db
      .select({ id, accountId, date, kind, cents, billId, reversesId })
      .from(accounts)
      // A cross join makes SQLite start from the batch's accounts, and not from the date index.
      .crossJoin(entries)
      .where(
        and(
          eq(accounts.utilityId, utility.id),
          between(accounts.id, batch[0]?.id ?? 0, last.id),
          eq(accountId, accounts.id),
          lte(date, upTo),
        ),
      )
      .all();
    const byAccount = new Map(
      batch.map((account) => [account.id, { account, entries: [] as typeof rows }]),
    );
    for (const row of rows) byAccount.get(row.accountId)?.entries.push(row);
    yield* byAccount.values();
    await breathe();
    batch = batchAfter(last.id);
  }
}
