import { and, asc, count, eq, sql } from "drizzle-orm";
import { accounts, locations, routes } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { isInService } from "@/lib/records/accounts/find";
import { routesOf } from "./routes";

const hasMeter = sql`exists (select 1 from placements p where p.location_id = ${accounts.locationId} and p.removed_on is null)`;
const isOpenIn = ({ utility }: Office) =>
  and(eq(accounts.utilityId, utility.id), isInService, hasMeter);

/** Each route with its number of open, metered accounts. Those on no route make one with a null id. */
export function routesToRead(office: Office) {
  const counts = office.db
    .select({ id: locations.routeId, stops: count() })
    .from(accounts)
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(isOpenIn(office))
    .groupBy(locations.routeId)
    .all();
  const unrouted = { id: null, name: "No route", readingDay: null };
  return [...routesOf(office), unrouted]
    .map((route) => ({ ...route, stops: counts.find(({ id }) => id === route.id)?.stops ?? 0 }))
    .filter(({ stops }) => stops > 0);
}

/** The accounts to be read, in route order: on one route, on none if it is null, or on all. */
export function accountsToRead(office: Office, routeId?: number | null): number[] {
  const onRoute = routeId === undefined ? undefined : sql`${locations.routeId} is ${routeId}`;
  return office.db
    .select({ id: accounts.id })
    .from(accounts)
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .leftJoin(routes, eq(routes.id, locations.routeId))
    .where(and(isOpenIn(office), onRoute))
    .orderBy(
      sql`${routes.name} nulls last`,
      sql`${locations.sequence} nulls last`,
      asc(accounts.number),
    )
    .all()
    .map(({ id }) => id);
}
