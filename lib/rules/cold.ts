import type { IsoDate } from "@/lib/core/period";
import { addWorkingDays, workingDayOnOrAfter, type Holidays } from "./working-days";

/** An extreme cold emergency under 16 TAC §24.173. It has no end until the weather turns. */
export interface ColdSpell {
  startsOn: IsoDate;
  endsOn: IsoDate | null;
}

export const COLD_RULE = "16 TAC §24.173";

export function coldOn(spells: readonly ColdSpell[], date: IsoDate): ColdSpell | undefined {
  return spells.find(({ startsOn, endsOn }) => startsOn <= date && date <= (endsOn ?? date));
}

/** It ends on the second business day above 28°F. */
export function coldEndsOn(holidays: Holidays, firstWarmDay: IsoDate): IsoDate {
  return addWorkingDays(holidays, workingDayOnOrAfter(holidays, firstWarmDay), 1);
}
