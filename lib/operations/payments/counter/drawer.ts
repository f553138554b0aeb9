// The cash drawer. A difference is recorded with its count, and is never posted to a customer.
import { and, desc, eq } from "drizzle-orm";
import { drawerCounts } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { counterPaymentsOn } from "./batches";

export type DrawerCount = typeof drawerCounts.$inferSelect;

/** The bills that a drawer is counted in, in dollars. */
export const BILLS = [100, 50, 20, 10, 5, 1];

/** The cash that was keyed at the counter for a day. A batch's cash stays with its batch. */
export const cashTakenOn = (office: Office, date: IsoDate) =>
  sumCents(counterPaymentsOn(office, date).filter(({ method }) => method === "cash"));

/** Above zero when the drawer is over. */
export const overCents = ({
  countedCents,
  startCents,
  takenCents,
}: Pick<DrawerCount, "countedCents" | "startCents" | "takenCents">) =>
  countedCents - startCents - takenCents;

export function describeCount(count: Parameters<typeof overCents>[0]): string {
  const over = overCents(count);
  return over === 0
    ? "It balances."
    : `It is ${english.money(Math.abs(over))} ${over > 0 ? "over" : "short"}.`;
}

/** Latest first. */
export function drawerCountsOf(
  { db, utility }: Office,
  most: number,
  date?: IsoDate,
): DrawerCount[] {
  return db
    .select()
    .from(drawerCounts)
    .where(
      and(eq(drawerCounts.utilityId, utility.id), date ? eq(drawerCounts.date, date) : undefined),
    )
    .orderBy(desc(drawerCounts.date), desc(drawerCounts.id))
    .limit(most)
    .all();
}

export function countDrawer(
  office: Office,
  counted: { date: IsoDate; startCents: number; countedCents: number; note?: string },
): string {
  const { db, utility, actor } = office;
  const count = { ...counted, takenCents: cashTakenOn(office, counted.date) };
  const said = `The drawer holds ${english.money(count.countedCents)}, and should hold ${english.money(count.startCents + count.takenCents)}. ${describeCount(count)}`;
  if (overCents(count) !== 0 && !count.note)
    throw new Refusal(`${said} Count it again, or write what you know of the difference.`, "note");
  db.insert(drawerCounts)
    .values({ ...count, utilityId: utility.id, countedBy: actor })
    .run();
  return said;
}
