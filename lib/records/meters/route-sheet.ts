import { and, asc, count, eq, sql } from "drizzle-orm";
import { accounts, locations } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { NotFound, Refusal, Refusals } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { orRefuse } from "@/lib/platform/tables/cells";
import { readQuantity } from "@/lib/rates/inputs";
import { accountById, isInService, selectAccounts } from "@/lib/records/accounts/find";
import { readsAt, recordRead } from "./reads";
import { routesOf } from "./routes";
import { currentMeters } from "./swap";

export const STOPS_A_PAGE = 20;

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

/** A page of a route's meters in walking order, each with its latest reading. */
export function stopsOn(office: Office, routeId: number | null, page: number) {
  return selectAccounts(office.db, and(isOpenIn(office), sql`${locations.routeId} is ${routeId}`))
    .orderBy(sql`${locations.sequence} nulls last`, asc(accounts.number))
    .limit(STOPS_A_PAGE)
    .offset((page - 1) * STOPS_A_PAGE)
    .all()
    .flatMap((account) => {
      const reads = readsAt(office, account.locationId);
      return currentMeters(office, account.locationId).map((meter, at) => {
        const read = reads.find(
          ({ placementId, disregarded }) => placementId === meter.id && !disregarded,
        );
        const field =
          at === 0 ? `reading-${account.id}` : `reading-${account.id}-${meter.position}`;
        return {
          account,
          meter,
          field,
          last: read ?? { date: meter.setOn, reading: meter.firstReading },
        };
      });
    });
}

/** Records the readings typed on a sheet and returns how many. If any is refused, all are named. */
export function recordSheet(office: Office, date: IsoDate, typed: Record<string, unknown>): number {
  const filled = Object.entries(typed).flatMap(([field, text]) => {
    const [, accountId, position] = /^reading-(\d+)(?:-(\d+))?$/.exec(field) ?? [];
    return accountId && String(text).trim()
      ? [
          {
            field,
            accountId: Number(accountId),
            position: position ? Number(position) : undefined,
            text: String(text),
          },
        ]
      : [];
  });
  const refusals = filled.flatMap(({ field, accountId, position, text }) => {
    const account = accountById(office, accountId);
    try {
      recordRead(office, account, date, orRefuse(readQuantity("reading", text)), position);
      return [];
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof NotFound) throw error;
      return [new Refusal(`${account.address}: ${error.message}`, field)];
    }
  });
  if (refusals.length > 0) throw new Refusals(refusals);
  return filled.length;
}
