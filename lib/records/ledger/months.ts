// A closed month never changes. Whatever is recorded about it later is booked on the day that it is recorded.
import { desc, eq } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { closedMonths } from "@/db/schema";
import { addDays, later, onDayOfMonth } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";

const lastClosedDay = prepared(({ $client }) =>
  $client
    .prepare<[number], IsoDate | null>(
      "select max(last_day) from closed_months where utility_id = ?",
    )
    .pluck(),
);

export function closedThrough({ db, utility }: Office): IsoDate | undefined {
  return lastClosedDay(db).get(utility.id) ?? undefined;
}

/** The day on which to book something that happened on a date. */
export function bookingDay(office: Office, date: IsoDate): IsoDate {
  const closed = closedThrough(office);
  return closed && date <= closed ? later(office.today, addDays(closed, 1)) : date;
}

export const lastDayOf = (month: string) => onDayOfMonth(`${month}-01`, 31);

/** Closes a month, given as `2026-03`, and all before it. Returns false if it was closed already. */
export function closeMonth(office: Office, month: string): boolean {
  const { db, utility, today, actor } = office;
  if (!/^[12]\d{3}-(0[1-9]|1[0-2])$/.test(month))
    throw new Refusal(`"${month}" is not a month. Write one such as 2026-03.`, "month");
  const lastDay = lastDayOf(month);
  if (lastDay >= today)
    throw new Refusal(`${english.monthAndYear(lastDay)} is not over yet.`, "month");
  if (lastDay <= (closedThrough(office) ?? "")) return false;
  db.insert(closedMonths)
    .values({ utilityId: utility.id, lastDay, closedOn: today, closedBy: actor })
    .run();
  return true;
}

/** Latest first. */
export function closingsOf({ db, utility }: Office) {
  return db
    .select()
    .from(closedMonths)
    .where(eq(closedMonths.utilityId, utility.id))
    .orderBy(desc(closedMonths.lastDay))
    .all();
}
