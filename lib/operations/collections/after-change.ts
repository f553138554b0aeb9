import { and, eq, gte, inArray } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { entries } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { reviewApplicationPayment } from "@/lib/operations/applications/decide";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { standingOf } from "@/lib/records/standing/standing";
import { closeNotice, debtUnder, noticeOf } from "./notices";
import { reviewPaymentPlan } from "./payment-plans";
import { lowerPenalties } from "./penalties";
import { markReady, shutoffOf } from "./shutoffs";

const whatToReview = prepared(({ $client }) =>
  $client.prepare<
    { utilityId: number; accountId: number; since: IsoDate },
    Record<"penalties" | "debtIsWatched", number>
  >(
    `select exists (select 1 from entries where account_id = @accountId and kind in ('late_fee', 'late_interest') and date >= @since) as penalties,
       exists (select 1 from notices where utility_id = @utilityId and account_id = @accountId and closed_on is null)
       or exists (select 1 from shutoffs where utility_id = @utilityId and account_id = @accountId and ended_on is null)
       or exists (select 1 from plans where account_id = @accountId and status <> 'paid') as debtIsWatched`,
  ),
);

function reviewDebt(office: Office, account: Account): void {
  reviewPaymentPlan(office, account);
  const standing = standingOf(office, account);
  const notice = noticeOf(office, account.id);
  if (notice && debtUnder(notice, standing, office.today).owedCents <= 0) {
    closeNotice(office, notice);
    if (notice.mailedOn) notify(office, account, { kind: "notice_lifted" });
  }
  const shutoff = shutoffOf(office, account.id);
  const isDamageUnpaid = standing.debts.some(
    ({ charge }) => charge.fee?.kind === "equipment_damage",
  );
  if (shutoff?.ground === "nonpayment" && standing.overdueCents === 0 && !isDamageUnpaid)
    markReady(office, account, shutoff);
}

/**
 * Brings everything that rests on an account's balance up to date, after a change that counts from
 * some day: penalties, a plan, a notice, a shutoff and an application.
 */
export function afterBalanceChange(office: Office, accountId: number, since = office.today): void {
  const { penalties, debtIsWatched } = mustExist(
    whatToReview(office.db).get({ utilityId: office.utility.id, accountId, since }),
  );
  if (penalties) lowerPenalties(office, accountId, since);
  if (debtIsWatched) reviewDebt(office, accountById(office, accountId));
  reviewApplicationPayment(office, accountId);
}

/** The same for every account that has had a penalty since a day, when the calendar itself changes. */
export function afterCalendarChange(office: Office, since: IsoDate): void {
  const penalized = office.db
    .selectDistinct({ accountId: entries.accountId })
    .from(entries)
    .where(
      and(
        eq(entries.utilityId, office.utility.id),
        gte(entries.date, since),
        inArray(entries.kind, ["late_fee", "late_interest"]),
      ),
    );
  for (const { accountId } of penalized.all()) afterBalanceChange(office, accountId, since);
}
