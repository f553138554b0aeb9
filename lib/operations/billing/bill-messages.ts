// The office's own words on a bill.
import { and, between, eq, gte, isNotNull, max, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { billMessages, billRuns } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Localized } from "@/lib/rates/terms/fields";
import type { Account } from "@/lib/records/accounts/find";
import { routesOf } from "@/lib/records/meters/routes";

export type BillMessage = typeof billMessages.$inferSelect;

/** What a postcard has room for. */
export const LONGEST_MESSAGE = 180;

const inForce = prepared((db) =>
  db
    .select()
    .from(billMessages)
    .where(
      and(
        eq(billMessages.utilityId, sql.placeholder("utilityId")),
        gte(billMessages.lastDay, sql.placeholder("date")),
      ),
    )
    .orderBy(sql`${billMessages.routeId} nulls first`, billMessages.firstDay)
    .prepare(),
);

/** Those for bills dated on a day or later. */
export const billMessagesFrom = ({ db, utility }: Office, date: IsoDate): BillMessage[] =>
  inForce(db).all({ utilityId: utility.id, date });

/** The message for everyone, and then the route's. */
export function messagesOnBill(
  office: Office,
  { routeId }: Account,
  issueDate: IsoDate,
): Localized[] {
  return billMessagesFrom(office, issueDate)
    .filter((message) => message.firstDay <= issueDate && (message.routeId ?? routeId) === routeId)
    .map(({ text }) => text);
}

export function addBillMessage(
  office: Office,
  message: Omit<BillMessage, "id" | "utilityId">,
): void {
  const { routeId, firstDay, lastDay } = message;
  if (routeId) orNotFound(routesOf(office).find(({ id }) => id === routeId));
  if (lastDay < firstDay) throw new Refusal("The last day is before the first.", "lastDay");
  const other = billMessagesFrom(office, firstDay).find(
    (other) => other.routeId === routeId && other.firstDay <= lastDay,
  );
  if (other)
    throw new Refusal(
      `Those bills already have a message, from ${english.date(other.firstDay)} through ${english.date(other.lastDay)}. Take it off, or choose other days.`,
      "firstDay",
    );
  office.db
    .insert(billMessages)
    .values({ ...message, utilityId: office.utility.id })
    .run();
}

/** Bills that were mailed with it keep it, so that a reprint says the same. */
export function endBillMessage({ db, utility }: Office, id: number): void {
  const where = and(eq(billMessages.utilityId, utility.id), eq(billMessages.id, id));
  const { firstDay, lastDay } = orNotFound(db.select().from(billMessages).where(where).get());
  const mailed = db
    .select({ last: max(billRuns.issueDate) })
    .from(billRuns)
    .where(
      and(
        eq(billRuns.utilityId, utility.id),
        isNotNull(billRuns.mailedOn),
        between(billRuns.issueDate, firstDay, lastDay),
      ),
    )
    .get()?.last;
  if (mailed) db.update(billMessages).set({ lastDay: mailed }).where(where).run();
  else db.delete(billMessages).where(where).run();
}
