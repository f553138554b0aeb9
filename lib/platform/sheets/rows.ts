// For reports whose rows are worked out in code and not by one query.
import { setImmediate as breathe } from "node:timers/promises";
import { and, between, eq, gt, lte } from "drizzle-orm";
import { fold } from "@/db/connection";
import { accounts, entries } from "@/db/schema";
import { selectAccounts, type Account } from "@/lib/records/accounts/find";
import type { Page } from "@/lib/core/paging";
import { sumFigures } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Filter } from "./sheet";

function compare(a: unknown, b: unknown): number {
  const difference = Number(a) - Number(b);
  return Number.isNaN(difference) ? String(a).localeCompare(String(b)) : difference;
}

/** Searches, sorts and pages rows, and adds up the columns named. */
export function pageOfRows<Row extends object>(
  all: Row[],
  filter: Filter,
  summed: (keyof Row)[] = [],
): Page<Row> {
  const { search, sort, descending, page } = filter;
  const words = fold(search ?? "").match(/\S+/g) ?? [];
  const rows = all.filter((row) =>
    words.every((word) => fold(Object.values(row).join(" ")).includes(word)),
  );
  if (sort) {
    const key = sort as keyof Row;
    rows.sort((a, b) => compare(a[key], b[key]) * (descending ? -1 : 1));
  }
  const sums = summed.map((key) => [
    key,
    sumFigures(rows.map((row) => String(row[key] ?? 0))).toFixed(),
  ]);
  return {
    rows: page ? rows.slice((page.number - 1) * page.size, page.number * page.size) : rows,
    total: rows.length,
    sums: sums.length > 0 ? Object.fromEntries(sums) : undefined,
  };
}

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

/** The row for a key, made if it is the first of its kind. */
export function rowFor<Key, Row>(rows: Map<Key, Row>, key: Key, blank: () => Row): Row {
  const row = rows.get(key) ?? blank();
  rows.set(key, row);
  return row;
}
