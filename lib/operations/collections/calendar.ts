// The days that staff set apart: holidays and cold emergencies. Both reach back to penalties already charged.
import { and, eq, gte, sql } from "drizzle-orm";
import { accounts, coldSpells, entries, notices } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { isInService } from "@/lib/records/accounts/find";
import { balanceColumn } from "@/lib/records/ledger/balances";
import { coldSpellsOf } from "@/lib/records/standing/grace";
import { coldEndsOn } from "@/lib/rules/cold";
import { federalHolidayOn, holidayOn, isWorkingDay } from "@/lib/rules/working-days";
import { reviewAccounts } from "./review";

/** Reviews every account that has had a penalty since a day, or whose notice may no longer stand. */
function reviewSince(office: Office, since: IsoDate): void {
  const { db, utility } = office;
  const affected = sql`select account_id from ${entries} where utility_id = ${utility.id} and date >= ${since} and kind in ('late_fee', 'late_interest')
    union select account_id from ${notices} where utility_id = ${utility.id} and closed_on is null`;
  reviewAccounts(office, db.values<[number]>(affected).flat());
}

export function declareCold(office: Office, startsOn: IsoDate): void {
  const { db, utility } = office;
  if (coldSpellsOf(office).some(({ endsOn }) => !endsOn || endsOn >= startsOn)) {
    throw new Refusal("An emergency is already recorded for that day or later.", "date");
  }
  db.insert(coldSpells).values({ utilityId: utility.id, startsOn }).run();
  reviewSince(office, startsOn);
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
  const { added, worked } = openOffice(office, office.utility.id).utility.settings.holidays;
  const others = Object.entries(added).filter(([day]) => day !== date);
  const holidays = {
    added: Object.fromEntries(name ? [...others, [date, name]] : others),
    worked: [
      ...worked.filter((day) => day !== date),
      ...(!name && federalHolidayOn(date) ? [date] : []),
    ],
  };
  changeSettings(office, { holidays });
  reviewSince(openOffice(office, office.utility.id), date);
}

export function holidaysAhead({ utility, today }: Office): { date: IsoDate; name: string }[] {
  return Array.from({ length: 366 }, (_, days) => addDays(today, days)).flatMap((date) => {
    const name = holidayOn(utility.settings.holidays, date);
    const isWeekday = isWorkingDay({ added: {}, worked: [date] }, date);
    return name && isWeekday ? [{ date, name }] : [];
  });
}

/** When the smallest debt that gets a notice is lowered, some that had none now need one. */
export function reviewSmallDebts(office: Office): void {
  const { db, utility } = office;
  const owing = db
    .select({ id: accounts.id })
    .from(accounts)
    .where(
      and(
        eq(accounts.utilityId, utility.id),
        isInService,
        gte(balanceColumn(sql`accounts.id`), utility.settings.noticeFromCents),
      ),
    );
  reviewAccounts(
    office,
    owing.all().map(({ id }) => id),
  );
}
