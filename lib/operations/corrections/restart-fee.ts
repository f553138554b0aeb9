// The fee for restarting after a season away follows the days that it was figured on.
import { eq } from "drizzle-orm";
import type { Entry } from "@/db/schema";
import { requests } from "@/db/schema";
import { earlier } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { Period } from "@/lib/core/period";
import { offsetEntries } from "@/lib/operations/billing/cancel";
import { chargeRequestFee, monthsAway } from "@/lib/operations/billing/request-fees";
import { attributesOf } from "@/lib/operations/service/edit";
import { officeOn, type Office } from "@/lib/platform/office/office";
import { restartFee } from "@/lib/rates/quotes/service-fees";
import type { Account } from "@/lib/records/accounts/find";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, isReversed, reverse } from "@/lib/records/ledger/post";
import { requestsOf, type ServiceRequest } from "@/lib/records/standing/requests";

/** The fee as first posted, and each time that it was figured again. */
function feesFor(office: Office, request: ServiceRequest, times = 0): Entry[] {
  const fee = entryWithKey(office, ledgerKey.requestFee(request.id, times));
  return fee ? [fee, ...feesFor(office, request, times + 1)] : [];
}

/** Replaces the fee if the corrected days change it. One that staff have taken off stays off. */
export function refigureRestartFee(
  office: Office,
  account: Account,
  was: Period,
  now: Period,
  reason: string,
): void {
  const request = requestsOf(office, account).findLast(
    ({ kind, status, closedOn }) =>
      kind === "restart" && status === "done" && (closedOn ?? "") >= earlier(was.end, now.end),
  );
  if (!request) return;
  const then = officeOn(office, mustExist(request.closedOn));
  const months = monthsAway(then, now.start, now.end);
  if (months === monthsAway(then, was.start, was.end)) return;
  if (request.feeWaitsMonths !== null)
    return void office.db
      .update(requests)
      .set({ feeWaitsMonths: months })
      .where(eq(requests.id, request.id))
      .run();

  const item = restartFee(then.version, attributesOf(office, account), months);
  const fees = feesFor(office, request);
  const posted = fees.at(-1);
  if ((posted && isReversed(office, posted)) || (item?.cents ?? 0) === (posted?.cents ?? 0)) return;
  const entryIds = [
    posted && reverse(office, posted, { kind: "reversal", date: office.today, reason }),
    item?.cents && chargeRequestFee(office, account, request, item, item.cents, fees.length),
  ];
  offsetEntries(
    office,
    account.id,
    entryIds.flatMap((id) => id || []),
  );
}
