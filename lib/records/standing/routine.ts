// Most accounts get a bill and pay it. For those, years of settled history need not be read.
import { prepared } from "@/db/prepared";
import { sumCents } from "@/lib/core/numbers";
import type { Office } from "@/lib/platform/office/office";
import { ledgerOf } from "@/lib/records/ledger/ledger";
import { moneyOf, type AccountMoney } from "./money";

const queries = prepared(({ $client }) => ({
  isWatched: $client
    .prepare<{ utilityId: number; accountId: number }, number>(
      `select exists (select 1 from notices where utility_id = @utilityId and account_id = @accountId and closed_on is null)
         or exists (select 1 from shutoffs where utility_id = @utilityId and account_id = @accountId and ended_on is null)
         or exists (select 1 from plans where account_id = @accountId and status <> 'paid')
        or exists (select 1 from work_orders where account_id = @accountId and cause = 'nonpayment' and status = 'open')`,
    )
    .pluck(),
  // The last allocation's moment, if every charge and credit until then is used up.
  settled: $client.prepare<{ accountId: number }, { after: number; rows: number }>(
    `select after, rows from (
       select coalesce(max(after_entry_id), 0) as after, count(*) as rows, total(cents) as allocated
       from allocations where account_id = @accountId)
     where (select total(abs(cents)) from entries where account_id = @accountId and id <= after) = 2 * allocated`,
  ),
}));

/** Whether it has an open notice, shutoff, shutoff order or payment plan. */
export const isWatched = ({ db, utility }: Office, accountId: number) =>
  queries(db).isWatched.get({ utilityId: utility.id, accountId }) === 1;

/**
 * An account's money, for paying its bills and drawing for them. If it was fully settled, and only
 * bills and payments toward them have come since, those are all that is loaded.
 */
export function routineMoneyOf(office: Office, accountId: number): AccountMoney {
  const settled = queries(office.db).settled.get({ accountId });
  if (!settled || isWatched(office, accountId)) return moneyOf(office, accountId);
  const recent = ledgerOf(office, accountId, { after: settled.after });
  const isRoutine =
    sumCents(recent.lines) >= 0 &&
    recent.lines.every(({ kind }) => kind === "bill" || kind === "payment");
  return isRoutine
    ? moneyOf(office, accountId, { ...recent, storedRows: settled.rows })
    : moneyOf(office, accountId);
}
