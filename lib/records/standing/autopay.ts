import { and, eq, gt, gte, isNull, lte, or, sql, type SQLWrapper } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { autopayDates, mandates } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";

export type Mandate = typeof mandates.$inferSelect;
export type AnnouncedDraft = typeof autopayDates.$inferSelect;

/** True of the authorizations for autopay that are in force. */
export const isAutopay = (utilityId: number | SQLWrapper) =>
  and(
    eq(mandates.utilityId, utilityId),
    sql`${mandates.kind} = 'autopay'`,
    isNull(mandates.endedOn),
  );

const queries = prepared((db) => ({
  mandate: db
    .select()
    .from(mandates)
    .where(
      and(
        isAutopay(sql.placeholder("utilityId")),
        eq(mandates.accountId, sql.placeholder("accountId")),
      ),
    )
    .prepare(),
  announced: db
    .select()
    .from(autopayDates)
    .where(
      and(eq(autopayDates.accountId, sql.placeholder("accountId")), eq(autopayDates.isDone, false)),
    )
    .orderBy(autopayDates.draftOn, autopayDates.id)
    .prepare(),
  mandateOn: db
    .select({ givenOn: mandates.givenOn })
    .from(mandates)
    .where(
      and(
        eq(mandates.accountId, sql.placeholder("accountId")),
        eq(mandates.kind, "autopay"),
        lte(mandates.givenOn, sql.placeholder("day")),
        or(isNull(mandates.endedOn), gt(mandates.endedOn, sql.placeholder("day"))),
      ),
    )
    .prepare(),
  draftsFrom: db
    .select()
    .from(autopayDates)
    .where(
      and(
        eq(autopayDates.accountId, sql.placeholder("accountId")),
        or(eq(autopayDates.isDone, false), gte(autopayDates.draftOn, sql.placeholder("day"))),
      ),
    )
    .orderBy(autopayDates.draftOn, autopayDates.id)
    .prepare(),
}));

/** Whether autopay was on at the end of the office's day. */
export const isOnAutopay = ({ db, today: day }: Office, accountId: number) =>
  queries(db).mandateOn.get({ accountId, day }) !== undefined;

/** The drafts for the office's day and after, made since or not, and any that is overdue. */
export const draftsFromToday = ({ db, today: day }: Office, accountId: number) =>
  queries(db).draftsFrom.all({ accountId, day });

export function autopayOf(
  { db, utility }: Office,
  account: Pick<Account, "id">,
): Mandate | undefined {
  return queries(db).mandate.get({ utilityId: utility.id, accountId: account.id });
}

export const announcedDrafts = ({ db }: Office, accountId: number) =>
  queries(db).announced.all({ accountId });

/** Whether a draft that will count as on time for this day is still to be made. */
export const awaitsAutopay = (announced: AnnouncedDraft[], day: IsoDate) =>
  announced.some(({ dueDate }) => dueDate <= day);
