import { extraTime } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { noteChange } from "@/lib/records/ledger/changes";
import { standingOf } from "@/lib/records/standing/standing";
import { workingDayOnOrAfter } from "@/lib/rules/working-days";
import { postponeInstallments } from "./payment-plans";

/** For a payment that failed through no fault of the customer's. A letter must have time to reach them. */
export const DAYS_AFTER_OUR_FAULT = 10;

function extend(office: Office, accountId: number, since: IsoDate, days: number) {
  const { db, today, utility } = office;
  const { plan } = standingOf(office, { id: accountId });
  // Autopay draws no installment on that day, so it must be no other installment's.
  const freeDayFrom = (from: IsoDate): IsoDate => {
    const day = workingDayOnOrAfter(utility.settings.holidays, from);
    return plan?.installments.some(({ date }) => date === day) ? freeDayFrom(addDays(day, 1)) : day;
  };
  const until = freeDayFrom(addDays(later(today, since), days));
  db.insert(extraTime).values({ accountId, since, until }).run();
  noteChange(office, accountId);
  return { until, plan };
}

/**
 * Gives at least some more days to pay whatever a failed payment was in time for, and returns the last of them.
 * A plan's installments move with it.
 */
export function giveExtraTime(
  office: Office,
  accountId: number,
  since: IsoDate,
  days: number,
): IsoDate {
  const { until, plan } = extend(office, accountId, since, days);
  const dayAfter = addDays(later(office.today, since), 1);
  if (plan) postponeInstallments({ ...office, today: dayAfter }, plan, since, until);
  return until;
}

const DAYS_TO_NEXT_CHARGE = 45;

/** For a sum that is too small for a card. It breaks no plan, so the installments keep their days. */
export function waitForNextCharge(office: Office, accountId: number, since: IsoDate): void {
  extend(office, accountId, since, DAYS_TO_NEXT_CHARGE);
}
