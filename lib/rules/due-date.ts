import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { CustomerClass } from "@/lib/rates/terms/vocabulary";
import { COLD_RULE, coldOn, type ColdSpell } from "./cold";
import { workingDayOnOrAfter, type Holidays } from "./working-days";

export interface DueDate {
  date: IsoDate;
  /** The days allowed after mailing, before any move past a weekend or holiday. */
  days: number;
  section: string;
}

export function dueDate(
  { due_date: policy }: Policies,
  holidays: Holidays,
  mailedOn: IsoDate,
  customerClass: CustomerClass,
): DueDate {
  const days = customerClass === "state_agency" ? policy.state_agency_days : policy.days;
  return {
    date: workingDayOnOrAfter(holidays, addDays(mailedOn, days)),
    days,
    section: policy.section,
  };
}

/** What may give a customer longer than the due date. */
export interface Grace {
  /** The day that they asked for the delay at 60. */
  seniorSince?: IsoDate;
  coldSpells: readonly ColdSpell[];
}

export interface LastDay {
  /** Unknown while a cold emergency lasts. */
  date?: IsoDate;
  extension?: { why: "senior" | "cold"; section: string };
}

/** The last day on which a bill can be paid without penalty. */
export function lastDayToPay(
  { senior_delay: senior }: Policies,
  holidays: Holidays,
  bill: { mailedOn: IsoDate; dueDate: IsoDate },
  { seniorSince, coldSpells }: Grace,
): LastDay {
  const delayed = seniorSince && workingDayOnOrAfter(holidays, addDays(bill.mailedOn, senior.days));
  const isDelayed = delayed && delayed > bill.dueDate && seniorSince <= delayed;
  const date = isDelayed ? delayed : bill.dueDate;
  const cold = coldOn(coldSpells, date);
  if (cold)
    return { date: cold.endsOn ?? undefined, extension: { why: "cold", section: COLD_RULE } };
  return { date, extension: isDelayed ? { why: "senior", section: senior.section } : undefined };
}
