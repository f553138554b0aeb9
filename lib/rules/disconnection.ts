// When service may be shut off for nonpayment. A person still makes the decision.
import { addDays, later, weekdayOf } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import { COLD_RULE, type ColdSpell } from "./cold";
import { holidayOn, isWorkingDay, workingDayOnOrAfter, type Holidays } from "./working-days";

export interface ShutoffFacts {
  policies: Policies;
  holidays: Holidays;
  /** Weekend days on which staff can take a payment and reconnect. Sunday is 0. */
  dutyDays: number[];
  /** What is past due or, once there is a notice, what is left of the debt that it names. */
  owedCents: number;
  /** When the oldest of that debt was billed, by the mailing record. */
  billMailedOn?: IsoDate;
  notice?: { mailedOn: IsoDate; payBy: IsoDate; shutoffOn: IsoDate };
  hasComplaint: boolean;
  plan?: "asked" | "kept";
  /** A hold that staff have yet to decide has no last day. */
  medicalHold?: { until?: IsoDate };
  cold?: ColdSpell;
  /** A card may have been charged, and its processor cannot be asked. */
  isPaymentUnchecked?: boolean;
}

export type BarReason = keyof typeof BARS;

/** A reason to keep service on. Without a date, it lasts until something changes. */
export interface Bar {
  reason: BarReason;
  section: string;
  liftsOn?: IsoDate;
}

type Check = (facts: ShutoffFacts) => boolean | IsoDate | undefined;

const dayAfter = (date: IsoDate | null | undefined) => (date ? addDays(date, 1) : true);

/** Each answers true for a bar with no end in sight, or gives the first day that it allows. */
const BARS = {
  nothing_owed: ({ owedCents, plan }) => owedCents <= 0 && plan !== "kept",
  not_mailed: ({ owedCents, billMailedOn }) => owedCents > 0 && !billMailedOn,
  bill_too_recent: ({ billMailedOn, policies }) =>
    billMailedOn && addDays(billMailedOn, policies.disconnection.days_after_bill),
  no_notice: ({ owedCents, notice }) => owedCents > 0 && !notice,
  notice_too_recent: ({ notice, policies }) =>
    notice && addDays(notice.mailedOn, policies.disconnection.notice_days),
  complaint: ({ hasComplaint }) => hasComplaint,
  plan_asked: ({ plan }) => plan === "asked",
  plan_kept: ({ plan }) => plan === "kept",
  medical_hold: ({ medicalHold }) => medicalHold && dayAfter(medicalHold.until),
  cold: ({ cold }) => cold && dayAfter(cold.endsOn),
  payment_unchecked: ({ isPaymentUnchecked }) => isPaymentUnchecked,
  promised: ({ notice }) => notice && later(notice.shutoffOn, addDays(notice.payBy, 1)),
  no_staff: () => false,
} satisfies Record<string, Check>;

function sectionOf(reason: BarReason, { policies }: ShutoffFacts): string {
  if (reason === "cold") return COLD_RULE;
  if (reason === "complaint") return policies.complaints?.section ?? "16 TAC §24.155";
  return policies.disconnection.section;
}

/** The first day from a date on which staff are on duty, and are the next day too. */
export function staffedFrom(
  facts: Pick<ShutoffFacts, "holidays" | "dutyDays">,
  date: IsoDate,
): IsoDate {
  const { holidays, dutyDays } = facts;
  const isOnDuty = (day: IsoDate) =>
    isWorkingDay(holidays, day) || (dutyDays.includes(weekdayOf(day)) && !holidayOn(holidays, day));
  return isOnDuty(date) && isOnDuty(addDays(date, 1)) ? date : staffedFrom(facts, addDays(date, 1));
}

/** Everything that bars a shutoff today, and the earliest lawful day if one can be named. */
export function shutoffVerdict(
  facts: ShutoffFacts,
  today: IsoDate,
): { bars: Bar[]; earliest?: IsoDate } {
  const bar = (reason: BarReason, liftsOn?: IsoDate) => ({
    reason,
    liftsOn,
    section: sectionOf(reason, facts),
  });
  const bars = (Object.entries(BARS) as [BarReason, Check][]).flatMap(([reason, check]) => {
    const answer = check(facts);
    return answer === true ? [bar(reason)] : answer && answer > today ? [bar(reason, answer)] : [];
  });
  if (bars.some(({ liftsOn }) => !liftsOn)) return { bars };
  const allowedOn = bars.reduce((date, { liftsOn = date }) => later(date, liftsOn), today);
  const earliest = staffedFrom(facts, allowedOn);
  return { bars: earliest > allowedOn ? [...bars, bar("no_staff", earliest)] : bars, earliest };
}

/** A notice's days. The customer has all of the pay-by day, which is a working day, and a shutoff comes later. */
export function noticeDays(
  facts: Pick<ShutoffFacts, "policies" | "holidays" | "dutyDays">,
  billMailedOn: IsoDate,
  noticeOn: IsoDate,
) {
  const { days_after_bill: afterBill, notice_days: afterNotice } = facts.policies.disconnection;
  const payBy = workingDayOnOrAfter(
    facts.holidays,
    later(addDays(noticeOn, afterNotice), addDays(billMailedOn, afterBill)),
  );
  return { payBy, shutoffOn: staffedFrom(facts, addDays(payBy, 1)) };
}
