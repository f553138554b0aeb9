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
  const { db, today, utility } = office;
  const { debts, plan } = standingOf(office, { id: accountId });
  // Autopay does not draw for that day, so it must be no other debt's.
  const freeDayFrom = (from: IsoDate): IsoDate => {
    const day = workingDayOnOrAfter(utility.settings.holidays, from);
    return debts.some(({ dueDate }) => dueDate === day) ? freeDayFrom(addDays(day, 1)) : day;
  };
  const until = freeDayFrom(addDays(later(today, since), days));
  db.insert(extraTime).values({ accountId, since, until }).run();
  if (plan)
    postponeInstallments({ ...office, today: addDays(later(today, since), 1) }, plan, since, until);
  noteChange(office, accountId);
  return until;
}
