import type { IsoDate } from "@/lib/rates/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import type { CustomerClass } from "@/lib/rates/vocabulary";
import { addDays } from "./calendar";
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
