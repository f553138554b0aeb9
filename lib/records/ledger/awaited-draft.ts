import { prepared } from "@/db/prepared";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";

// A mailed bill awaits its draft until the daily run announces one, and then until that is made.
const query = prepared(({ $client }) =>
  $client
    .prepare<{ utilityId: number; accountId: number; today: IsoDate }, IsoDate | null>(
      `select (select min(due_date) from (
           select due_date from autopay_dates where account_id = @accountId and not is_done
           union all
           select b.due_date from bills b join bill_runs r on r.id = b.run_id
           where b.account_id = @accountId and b.due_date >= m.given_on and r.mailed_on <= @today
             and (b.id > r.watched_through
               or exists (select 1 from due_checks where bill_id = b.id and not announced and reopened_on is null))))
       from mandates m where utility_id = @utilityId and account_id = @accountId and kind = 'autopay' and ended_on is null`,
    )
    .pluck(),
);

/**
 * The earliest due date that autopay has yet to draw for. Whatever is paid meanwhile makes that draft
 * smaller, so it counts as on time just as the draft would have.
 */
export function awaitedDraftDay(
  { db, utility, today }: Office,
  accountId: number,
): IsoDate | undefined {
  return query(db).get({ utilityId: utility.id, accountId, today }) ?? undefined;
}
