// The shutoff guard's reasons, in words for staff.
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Bar, BarReason } from "@/lib/rules/disconnection";

const REASONS: Record<BarReason, string> = {
  nothing_owed: "Nothing is past due",
  not_mailed: "No mailing date is recorded for the unpaid bill",
  bill_too_recent: "The bill was mailed too recently",
  no_notice: "No termination notice has been mailed",
  notice_too_recent: "The notice’s days have not run out",
  complaint: "A dispute or complaint is open",
  plan_asked: "A request for a payment plan is waiting for an answer",
  plan_kept: "A payment plan is being kept",
  medical_hold: "A medical hold is asked for or in force",
  cold: "An extreme cold emergency is in force",
  payment_unchecked: "A card payment could not be checked with Stripe",
  promised: "The notice names a later day",
  no_staff: "Staff must be on duty that day and the next",
};

export function describeBar({ reason, liftsOn, section }: Bar): string {
  return `${REASONS[reason]}${liftsOn ? `: not before ${english.date(liftsOn)}` : ""} (${sectionName(section)}).`;
}

export function describeVerdict({ bars, earliest }: { bars: Bar[]; earliest?: IsoDate }): string[] {
  const when = earliest
    ? `The earliest lawful day is ${english.date(earliest)}.`
    : "There is no lawful day until that changes.";
  return [...bars.map(describeBar), when];
}
