// The days that staff set apart: holidays and cold emergencies. Both reach back to penalties already charged.
import { eq } from "drizzle-orm";
import { coldSpells } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { coldEndsOn } from "@/lib/rules/cold";
import { federalHolidayOn, holidayOn, isWorkingDay } from "@/lib/rules/working-days";
import { afterCalendarChange } from "./after-change";

export function declareCold(office: Office, startsOn: IsoDate): void {
  const { db, utility } = office;
  if (coldSpellsOf(office).some(({ endsOn }) => !endsOn || endsOn >= startsOn)) {
    throw new Refusal("An emergency is already recorded for that day or later.", "date");
  }
  db.insert(coldSpells).values({ utilityId: utility.id, startsOn }).run();
  afterCalendarChange(office, startsOn);
}

export function endCold(office: Office, firstWarmDay: IsoDate): void {
  const spell = coldSpellsOf(office).find(({ endsOn }) => !endsOn);
  if (!spell) throw new Refusal("No emergency is in force.");
  if (firstWarmDay < spell.startsOn)
    throw new Refusal(`It did not start until ${english.date(spell.startsOn)}.`, "date");
  const endsOn = coldEndsOn(office.utility.settings.holidays, firstWarmDay);
  office.db.update(coldSpells).set({ endsOn }).where(eq(coldSpells.id, spell.id)).run();
}

/** Makes a day a holiday by naming it, or a working day by giving no name. */
export function setHoliday(office: Office, date: IsoDate, name: string | undefined): void {
  const { added, worked } = office.utility.settings.holidays;
  const others = Object.entries(added).filter(([day]) => day !== date);
  const holidays = {
    added: Object.fromEntries(name ? [...others, [date, name]] : others),
    worked: [
      ...worked.filter((day) => day !== date),
      ...(!name && federalHolidayOn(date) ? [date] : []),
    ],
  };
  changeSettings(office, { holidays });
  afterCalendarChange(openOffice(office, office.utility.id), date);
}

export function holidaysAhead({ utility, today }: Office): { date: IsoDate; name: string }[] {
  return Array.from({ length: 366 }, (_, days) => addDays(today, days)).flatMap((date) => {
    const name = holidayOn(utility.settings.holidays, date);
    const isWeekday = isWorkingDay({ added: {}, worked: [date] }, date);
    return name && isWeekday ? [{ date, name }] : [];
  });
}
