import { addDays, addMonths, onDayOfMonth } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { COLD_RULE, coldOn, type ColdSpell } from "./cold";
import { type Holidays, workingDayOnOrAfter } from "./working-days";

export interface DueDate {
  date: IsoDate;
  /** The least days allowed after mailing, before any move past a weekend or holiday. */
  days: number;
  section: string;
}

function nextDayOfMonth(from: IsoDate, day: number): IsoDate {
  const thisMonths = onDayOfMonth(from, day);
  return thisMonths >= from ? thisMonths : onDayOfMonth(addMonths(from, 1), day);
}

export function dueDate(
  { due_date: policy }: Policies,
  holidays: Holidays,
  mailedOn: IsoDate,
  customerClass: CustomerClass,
): DueDate {
  const days = customerClass === "state_agency" ? policy.state_agency_days : policy.days;
  const soonest = addDays(mailedOn, days);
  const day = policy.day_of_month ? nextDayOfMonth(soonest, policy.day_of_month) : soonest;
  return { date: workingDayOnOrAfter(holidays, day), days, section: policy.section };
}

/** What may give a customer longer than the due date. */
export interface Grace {
  /** The day that they asked for the delay at 60. */
  seniorSince?: IsoDate;
  coldSpells: readonly ColdSpell[];
  /** The days given after a payment failed, earliest first. */
  extraTime?: readonly { since: IsoDate; until: IsoDate }[];
}

export interface LastDay {
  /** Unknown while a cold emergency lasts. */
  date?: IsoDate;
  extension?: { why: "senior" | "cold" | "payment"; section: string };
}

/** The last day on which a bill can be paid without penalty. */
export function lastDayToPay(
  { senior_delay: senior, due_date: due }: Policies,
  holidays: Holidays,
  bill: { mailedOn: IsoDate; dueDate: IsoDate },
  { seniorSince, coldSpells, extraTime = [] }: Grace,
): LastDay {
  const delayed = seniorSince && workingDayOnOrAfter(holidays, addDays(bill.mailedOn, senior.days));
  const isDelayed = delayed && delayed > bill.dueDate && seniorSince <= delayed;
  const usual = isDelayed ? delayed : bill.dueDate;
  const date = extraTime.reduce(
    (day, { since, until }) => (since <= day && day < until ? until : day),
    usual,
  );
  const cold = coldOn(coldSpells, date);
  if (cold)
    return { date: cold.endsOn ?? undefined, extension: { why: "cold", section: COLD_RULE } };
  if (date > usual) return { date, extension: { why: "payment", section: due.section } };
  return { date, extension: isDelayed ? { why: "senior", section: senior.section } : undefined };
}
