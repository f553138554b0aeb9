// What a customer was told, as staff see it: a heading of the office's own, over the customer's very words.
import { EventText, toneOf } from "@/components/requests/events";
import { Amount, Amounts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import type { EventKind } from "@/db/schema";
import { english } from "@/lib/platform/i18n/catalogs";
import type { TimelineEvent } from "@/lib/platform/timeline/events";

const HEADINGS: Record<EventKind, string> = {
  application_saved: "Application saved",
  application_submitted: "Application received",
  application_questioned: "Question sent",
  application_answered: "Applicant answered",
  application_approved: "Approved",
  application_paid: "Fees paid",
  application_unpaid: "Fees owed again",
  inspection_passed: "Inspection passed",
  inspection_failed: "Inspection failed",
  application_delayed: "Delay explained",
  application_connected: "Service started",
  application_refused: "Application refused",
  application_withdrawn: "Application withdrawn",
  application_complaint: "Complaint taken",
  application_complaint_answered: "Complaint answered",
  request_made: "Request received",
  request_withdrawn: "Request withdrawn",
  request_declined: "Request declined",
  request_done: "Request done",
  moved_out: "Moved out",
  service_paused: "Off for the season",
  service_resumed: "Service back on",
  meter_tested: "Meter tested",
  leak_adjusted: "Leak credit given",
  complaint_answered: "Complaint answered",
  senior_delay_granted: "Extra time granted, for age 60 or older",
  medical_hold_granted: "Medical hold granted",
  renter_billed: "Bills go to a renter",
  deposit_returned: "Deposit returned",
  membership_returned: "Membership fee returned",
  payment_received: "Payment received",
  payment_returned: "Payment returned",
  payment_undone: "Payment keyed in error, and undone",
  payment_not_made: "Bank payment not made",
  card_declined: "Card declined",
  card_expiring: "Card about to expire",
  card_autopay_started: "Autopay started, by card",
  card_autopay_announced: "Autopay announced",
  texts_started: "Texts started",
  texts_stopped: "Texts stopped",
  card_refund: "Card refunded",
  card_chargeback: "Card payment disputed",
  autopay_started: "Autopay started",
  autopay_stopped: "Autopay stopped",
  autopay_announced: "Autopay announced",
  autopay_skipped: "Autopay skipped",
  bank_details_changed: "Bank details changed",
  reminder: "Reminder sent",
  past_due: "Past due",
  late_fee: "Late fee charged",
  late_interest: "Interest charged",
  late_fee_spared: "No late fee charged",
  late_fee_delayed: "Late fee delayed",
  penalty_lowered: "Late charge lowered",
  notice_mailed: "Termination notice mailed",
  notice_lifted: "Notice lifted",
  shut_off: "Shut off for nonpayment",
  shut_off_with_fee: "Shut off for nonpayment",
  reconnection_paid: "Ready to reconnect",
  shut_off_at_once: "Shut off without notice",
  reconnection_due: "Ready to reconnect",
  plan_agreed: "Payment plan agreed",
  instalment_due: "Installment reminder sent",
  plan_broken: "Payment plan broken",
  plan_kept: "Payment plan kept",
  plan_paid: "Payment plan paid off",
  variance_granted: "Variance granted",
  variance_refused: "Variance refused",
  violation_warning: "Warned of a violation",
  violation_restrictor: "Flow restrictor set",
  violation_shutoff: "Shut off for a violation",
  high_use: "Told of high use",
  leak_found: "Told of a leak",
  leak_stopped: "Told that the leak stopped",
  leak_withdrawn: "Told that it was no leak",
  away_use: "Told of use while away",
  bill_heading: "Told where the bill is heading",
  possible_leak: "Told of a possible leak",
  contact_changed: "Contact details changed",
  person_joined: "Someone linked the account",
  renter_access_ended: "Renter’s access ended",
};

interface ToldProps {
  event: TimelineEvent;
  /** The address under which its letter is found. */
  base: string;
}

function Quoted({ event, base }: ToldProps) {
  return (
    <blockquote className="border-l-2 border-edge pl-3">
      <p className="text-sm text-muted">They were told:</p>
      <EventText words={english} event={event} base={base} />
    </blockquote>
  );
}

export function ToldNotice(told: ToldProps) {
  const { kind, date } = told.event;
  return (
    <Notice tone={toneOf(told.event)} title={`${HEADINGS[kind]}, ${english.shortDate(date)}`}>
      <Quoted {...told} />
    </Notice>
  );
}

export function ToldList({ events, base }: { events: TimelineEvent[]; base: string }) {
  return (
    <Amounts>
      {events.map((event) => (
        <Amount
          key={event.id}
          name={HEADINGS[event.kind]}
          amount={<span className="font-normal text-muted">{english.shortDate(event.date)}</span>}
        >
          <Quoted event={event} base={base} />
        </Amount>
      ))}
    </Amounts>
  );
}
