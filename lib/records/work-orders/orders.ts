// Work orders as records: making one, finding it and ending it. What the work does to an account is in operations/field.
import { and, desc, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { workOrders, type WorkCause, type WorkKind } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";

export type WorkOrder = typeof workOrders.$inferSelect;

export type NewWorkOrder = Pick<
  typeof workOrders.$inferInsert,
  "kind" | "cause" | "accountId" | "place" | "sourceId" | "doubtedOn" | "instructions"
> & { dueOn?: IsoDate };

export const WORK_KINDS: Record<WorkKind, string> = {
  turn_on: "Turn on",
  turn_off: "Turn off",
  reread: "Re-read",
  leak_check: "Leak check",
  swap: "Swap the meter",
  tap: "Tap",
  repair: "Repair",
};

export function workName({ kind, cause }: Pick<WorkOrder, "kind" | "cause">): string {
  if (cause === "nonpayment") return "Shut off for nonpayment";
  return cause === "reconnection" ? "Reconnect" : WORK_KINDS[kind];
}

const ofAccount = prepared((db) =>
  db
    .select()
    .from(workOrders)
    .where(eq(workOrders.accountId, sql.placeholder("accountId")))
    .orderBy(desc(workOrders.id))
    .prepare(),
);

/** Latest first. */
export const workOrdersOf = ({ db }: Office, accountId: number): WorkOrder[] =>
  ofAccount(db).all({ accountId });

/** What an order is for. With a `sourceId`, it is one request or application among the account's. */
export type Purpose = { accountId: number; cause: WorkCause; sourceId?: number };

export const workOrdersFor = (office: Office, { accountId, cause, sourceId }: Purpose) =>
  workOrdersOf(office, accountId).filter(
    (order) => order.cause === cause && (!sourceId || order.sourceId === sourceId),
  );

export const openOrderFor = (office: Office, purpose: Purpose) =>
  workOrdersFor(office, purpose).find(({ status }) => status === "open");

export function workOrderById({ db, utility }: Office, id: number): WorkOrder {
  const where = and(eq(workOrders.utilityId, utility.id), eq(workOrders.id, id));
  return orNotFound(db.select().from(workOrders).where(where).get());
}

/** Returns its id. An order that is already open for the very same work is not made again. */
export function makeWorkOrder(office: Office, order: NewWorkOrder): number {
  const { db, utility, today, actor } = office;
  const { kind, cause, accountId = null, place = null, sourceId = null } = order;
  const isSameWork = and(
    eq(workOrders.utilityId, utility.id),
    eq(workOrders.kind, kind),
    eq(workOrders.cause, cause),
    sql`${workOrders.accountId} is ${accountId} and ${workOrders.place} is ${place} and ${workOrders.sourceId} is ${sourceId}`,
    cause === "staff"
      ? sql`${workOrders.instructions} is ${order.instructions ?? null}`
      : undefined,
  );
  const open = db
    .select({ id: workOrders.id })
    .from(workOrders)
    .where(and(isSameWork, eq(workOrders.status, "open")))
    .get();
  if (open) return open.id;
  // Sending the truck again answers the try that failed.
  db.update(workOrders)
    .set({ needsAnswer: false })
    .where(and(isSameWork, eq(workOrders.status, "not_done")))
    .run();
  return db
    .insert(workOrders)
    .values({
      ...order,
      utilityId: utility.id,
      dueOn: order.dueOn ?? today,
      madeOn: today,
      madeBy: actor,
      status: "open",
    })
    .returning()
    .get().id;
}

export function updateWorkOrder({ db }: Office, id: number, changes: Partial<WorkOrder>): void {
  db.update(workOrders).set(changes).where(eq(workOrders.id, id)).run();
}

type Ending = Pick<WorkOrder, "status"> &
  Partial<Pick<WorkOrder, "outcome" | "note" | "closedOn" | "needsAnswer">>;

export function endWorkOrder(office: Office, { id }: WorkOrder, ending: Ending): void {
  const { today, clock, actor } = office;
  updateWorkOrder(office, id, { closedOn: today, closedAt: clock(), closedBy: actor, ...ending });
}

/** The truck may be on its way to a shutoff, so someone must then say that the water is still on. */
export function withdrawWorkOrder(office: Office, order: WorkOrder, why: string): void {
  const needsAnswer = order.cause === "nonpayment";
  endWorkOrder(office, order, { status: "withdrawn", outcome: why, needsAnswer });
}

/** For work that is no longer wanted. */
export function withdrawOrderFor(office: Office, purpose: Purpose, why: string): void {
  const order = openOrderFor(office, purpose);
  if (order) withdrawWorkOrder(office, order, why);
}

/** For work whose result has been entered in some other way than on its order. */
export function settleOrderFor(office: Office, purpose: Purpose): void {
  for (const order of workOrdersFor(office, purpose)) {
    if (order.status === "open")
      endWorkOrder(office, order, { status: "done", outcome: "Recorded in the office." });
    else if (order.status === "not_done") updateWorkOrder(office, order.id, { needsAnswer: false });
  }
}

/** The re-read that is ordered for a doubted read, which needs no trip once the office has settled that read. */
export const openRereadOf = (office: Office, accountId: number, date: IsoDate) =>
  workOrdersFor(office, { accountId, cause: "exception" }).find(
    ({ status, doubtedOn }) => status === "open" && doubtedOn === date,
  );

export function withdrawRereadOf(office: Office, accountId: number, date: IsoDate): void {
  const order = openRereadOf(office, accountId, date);
  if (order) withdrawWorkOrder(office, order, "The office has settled that read.");
}

export const hasOpenOrder = (office: Office, accountId: number, kind: WorkKind) =>
  workOrdersOf(office, accountId).some((order) => order.kind === kind && order.status === "open");
