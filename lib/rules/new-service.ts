import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Policies } from "@/lib/rates/tariff/policies";
import { addWorkingDays, type Holidays } from "./working-days";

export interface Deadline {
  date: IsoDate;
  /** Working days, except for construction. */
  days: number;
  section: string;
}

/** When an application is owed its answer: the written quote's days, or else the connection's own. */
export function answerDeadline(
  policies: Policies,
  holidays: Holidays,
  isNewTap: boolean,
  appliedOn: IsoDate,
): Deadline {
  const { written_quote: quote } = policies;
  if (!quote || !isNewTap) return connectionDeadline(policies, holidays, isNewTap, appliedOn);
  const { working_days: days, section } = quote;
  return { date: addWorkingDays(holidays, appliedOn, days), days, section };
}

/** When an applicant who has met every requirement is owed service. */
export function connectionDeadline(
  { new_service: policy }: Policies,
  holidays: Holidays,
  isNewTap: boolean,
  qualifiedOn: IsoDate,
): Deadline {
  const days = isNewTap ? policy.tap_working_days : policy.reconnect_working_days;
  return { date: addWorkingDays(holidays, qualifiedOn, days), days, section: policy.section };
}

/** The day by which construction is finished, or else explained in writing. */
export function constructionDeadline(
  { new_service: policy }: Policies,
  qualifiedOn: IsoDate,
): Deadline {
  const { construction_days: days, section } = policy;
  return { date: addDays(qualifiedOn, days), days, section };
}
