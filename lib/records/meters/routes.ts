import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { routes } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";

export type Route = typeof routes.$inferSelect;

const byName = prepared((db) =>
  db
    .select()
    .from(routes)
    .where(
      and(
        eq(routes.utilityId, sql.placeholder("utilityId")),
        eq(routes.name, sql.placeholder("name")),
      ),
    )
    .prepare(),
);

export function findRoute({ db, utility }: Office, name: string): Route | undefined {
  return byName(db).get({ utilityId: utility.id, name });
}

const idByName = prepared(({ $client }) =>
  $client
    .prepare<[number, string], number>("select id from routes where utility_id = ? and name = ?")
    .pluck(),
);

/** The id of the route with this name, which is made if it is new. */
export function routeNamed(office: Office, name: string, readingDay?: number): number {
  const { db, utility } = office;
  const known = readingDay ? undefined : idByName(db).get(utility.id, name);
  if (known) return known;
  const route =
    findRoute(office, name) ??
    db.insert(routes).values({ utilityId: utility.id, name, readingDay }).returning().get();
  if (readingDay && route.readingDay === null) setReadingDay(office, route.id, readingDay);
  return route.id;
}

export function routesOf({ db, utility }: Office): Route[] {
  return db
    .select()
    .from(routes)
    .where(eq(routes.utilityId, utility.id))
    .orderBy(routes.name)
    .all();
}

export function setReadingDay({ db, utility }: Office, id: number, readingDay: number | null) {
  db.update(routes)
    .set({ readingDay })
    .where(and(eq(routes.id, id), eq(routes.utilityId, utility.id)))
    .run();
}
