// When rationing may be enforced, and how hard.
import {
  addDays,
  addHours,
  instantAt,
  localDate,
  localTime,
  onDayOfMonth,
} from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";

export const NOTICE_METHODS = ["mail", "hand"] as const;
export type NoticeMethod = (typeof NOTICE_METHODS)[number];

export type RationingPlan = NonNullable<Policies["rationing"]>;

/** For a utility whose own tariff has no plan. */
export const STANDARD_RATIONING_PLAN: RationingPlan = {
  section: "standard rationing plan",
  mailed_notice_hours: 72,
  delivered_notice_hours: 24,
  regulator_copy_days: 10,
  regulator_report_days: 30,
  shutoff_days: 7,
};

export const noticeHours = (policy: RationingPlan, method: NoticeMethod) =>
  method === "mail" ? policy.mailed_notice_hours : policy.delivered_notice_hours;

/** The hours are real ones, so a weekend on which the clocks change moves the time of day. */
export function enforceableFrom(
  policy: RationingPlan,
  startsOn: IsoDate,
  notice: { method: NoticeMethod; at: Date },
  timeZone: string,
): Date {
  const noticeServed = addHours(notice.at, noticeHours(policy, notice.method));
  const start = instantAt(startsOn, "00:00", timeZone);
  return noticeServed > start ? noticeServed : start;
}

export const PENALTIES = ["warning", "restrictor", "shutoff"] as const;
export type Penalty = (typeof PENALTIES)[number];

/** The tariff says "may", so a milder penalty is always open too. */
export const penaltiesAfter = (earlierViolations: number) =>
  PENALTIES.slice(0, earlierViolations + 1);

/** A shutoff lasts the tariff's days or to the end of the calendar month, whichever is less. */
export function shutoffEnds(policy: RationingPlan, offAt: Date, timeZone: string): Date {
  const offOn = localDate(offAt, timeZone);
  const [fullTerm, monthEnd] = [addDays(offOn, policy.shutoff_days), onDayOfMonth(offOn, 31)];
  return fullTerm <= monthEnd
    ? instantAt(fullTerm, localTime(offAt, timeZone), timeZone)
    : instantAt(monthEnd, "23:59", timeZone);
}
