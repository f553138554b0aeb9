import {
  and,
  asc,
  between,
  count,
  desc,
  eq,
  getTableColumns,
  inArray,
  isNotNull,
  lte,
  sql,
  type SQL,
} from "drizzle-orm";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { prepared } from "@/db/prepared";
import { accounts, customers, locations, routes, workOrders } from "@/db/schema";
import type { Listing } from "@/lib/core/paging";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";

/** Orders with where they are. */
function selectOrders({ db, utility }: Office, where: SQL | undefined) {
  return db
    .select({
      ...getTableColumns(workOrders),
      number: accounts.number,
      name: customers.name,
      address: sql<string>`coalesce(${locations.address}, ${workOrders.place})`,
      locationId: accounts.locationId,
      route: routes.name,
    })
    .from(workOrders)
    .leftJoin(accounts, eq(accounts.id, workOrders.accountId))
    .leftJoin(customers, eq(customers.id, accounts.customerId))
    .leftJoin(locations, eq(locations.id, accounts.locationId))
    .leftJoin(routes, eq(routes.id, locations.routeId))
    .where(and(eq(workOrders.utilityId, utility.id), where));
}

export type ListedOrder = ReturnType<ReturnType<typeof selectOrders>["all"]>[number];

const isOpen = eq(workOrders.status, "open");
const IN_ROUTE_ORDER = [
  sql`${routes.name} nulls last`,
  sql`${locations.sequence} nulls last`,
  asc(workOrders.id),
];

export const listedOrder = (office: Office, id: number) =>
  orNotFound(selectOrders(office, eq(workOrders.id, id)).get());

/** The day's list: what is open and due, in route order. */
export const ordersDue = (office: Office) =>
  selectOrders(office, and(isOpen, lte(workOrders.dueOn, office.today)))
    .orderBy(...IN_ROUTE_ORDER)
    .all();

export const ordersToAnswer = (office: Office) =>
  selectOrders(office, eq(workOrders.needsAnswer, true)).orderBy(workOrders.id).all();

/** Trips back to a valve that was closed after its shutoff had been called off. */
export const openTripsBack = (office: Office) =>
  selectOrders(
    office,
    and(isOpen, eq(workOrders.cause, "staff"), isNotNull(workOrders.sourceId)),
  ).all();

const anyOpen = prepared(({ $client }) =>
  $client.prepare<[number]>("select 1 from work_orders where utility_id = ? and status = 'open'"),
);

export const openShutoffOrders = (office: Office) =>
  anyOpen(office.db).get(office.utility.id)
    ? selectOrders(office, and(isOpen, eq(workOrders.cause, "nonpayment"))).all()
    : [];

export function listWorkOrders(office: Office, listing: Listing) {
  const views = {
    open: isOpen,
    done: eq(workOrders.status, "done"),
    not_done: inArray(workOrders.status, ["not_done", "withdrawn"]),
  };
  const { dueOn, closedOn, status, place, instructions, note } = workOrders;
  const search = matching(listing.search, [
    accounts.number,
    customers.name,
    locations.address,
    place,
    instructions,
    note,
  ]);
  const sortable = {
    work: workOrders.kind,
    number: accounts.number,
    address: locations.address,
    dueOn,
    closedOn,
    status,
  };
  const rows = selectOrders(office, and(conditionOf(listing, views), search)).$dynamic();
  return pageOf(office.db, rows, listing, orderOf(listing, sortable, [desc(workOrders.id)]));
}

/** How many of each kind were done on some days. */
export function workDone({ db, utility }: Office, from: IsoDate, to: IsoDate) {
  return db
    .select({ kind: workOrders.kind, orders: count() })
    .from(workOrders)
    .where(
      and(
        eq(workOrders.utilityId, utility.id),
        eq(workOrders.status, "done"),
        between(workOrders.closedOn, from, to),
      ),
    )
    .groupBy(workOrders.kind)
    .all();
}
