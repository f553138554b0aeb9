import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { autopayDates } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";

const waiting = prepared((db) =>
  db
    .select()
    .from(autopayDates)
    .where(
      and(eq(autopayDates.accountId, sql.placeholder("accountId")), eq(autopayDates.isDone, false)),
    )
    .orderBy(autopayDates.draftOn)
    .prepare(),
);

export const nextAutopay = ({ db }: Office, accountId: number) => waiting(db).get({ accountId });

/** Whether a draft that will count as on time for this due date is still to be made. */
export function awaitsAutopay(office: Office, accountId: number, dueDate: IsoDate): boolean {
  const next = nextAutopay(office, accountId);
  return next !== undefined && next.dueDate <= dueDate;
}
