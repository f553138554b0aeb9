import { and, count, eq, isNull, sql, type SQL } from "drizzle-orm";
import type { Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { accounts, customers, locations, routes } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";

export const accountColumns = {
  id: accounts.id,
  utilityId: accounts.utilityId,
  number: accounts.number,
  class: accounts.class,
  services: accounts.services,
  serviceChanges: accounts.serviceChanges,
  supplementalSize: accounts.supplementalSize,
  billCode: accounts.billCode,
  passVersion: accounts.passVersion,
  openedOn: accounts.openedOn,
  isNewService: accounts.isNewService,
  closedOn: accounts.closedOn,
  isPending: accounts.isPending,
  pauses: accounts.pauses,
  sameDayReadings: accounts.sameDayReadings,
  renter: accounts.renter,
  customerId: accounts.customerId,
  name: customers.name,
  email: customers.email,
  phone: customers.phone,
  mailingAddress: customers.mailingAddress,
  language: customers.language,
  paperless: customers.paperless,
  useAlerts: customers.useAlerts,
  reminders: customers.reminders,
  channels: customers.channels,
  locationId: accounts.locationId,
  address: locations.address,
  attributes: locations.attributes,
  routeId: locations.routeId,
  sequence: locations.sequence,
  route: routes.name,
  readingDay: routes.readingDay,
};

export const isInService = and(isNull(accounts.closedOn), eq(accounts.isPending, false));

/** Accounts with their customer, location and route. The caller scopes it. */
export function selectAccounts(db: Db, where: SQL | undefined) {
  return db
    .select(accountColumns)
    .from(accounts)
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .leftJoin(routes, eq(routes.id, locations.routeId))
    .where(where);
}

export type Account = ReturnType<ReturnType<typeof selectAccounts>["all"]>[number];

const inUtility = eq(accounts.utilityId, sql.placeholder("utilityId"));

const byId = prepared((db) =>
  selectAccounts(db, and(inUtility, eq(accounts.id, sql.placeholder("id")))).prepare(),
);

const atLocation = prepared((db) =>
  selectAccounts(
    db,
    and(
      eq(accounts.locationId, sql.placeholder("locationId")),
      eq(locations.utilityId, sql.placeholder("utilityId")),
      eq(accounts.isPending, false),
    ),
  )
    .orderBy(accounts.openedOn, accounts.id)
    .prepare(),
);

const byNumber = prepared((db) =>
  selectAccounts(db, and(inUtility, eq(accounts.number, sql.placeholder("number")))).prepare(),
);

export function accountById({ db, utility }: Office, id: number): Account {
  return orNotFound(byId(db).get({ utilityId: utility.id, id }));
}

export function accountByNumber({ db, utility }: Office, number: string): Account | undefined {
  return byNumber(db).get({ utilityId: utility.id, number });
}

/** Enough of an account to hang a read or a payment on, and much quicker to load. */
export type AccountRef = Pick<
  Account,
  "id" | "number" | "locationId" | "openedOn" | "closedOn" | "isPending"
>;

const refQuery = prepared((db) => {
  const { id, number, locationId, openedOn, closedOn, isPending } = accounts;
  const refs = db.select({ id, number, locationId, openedOn, closedOn, isPending }).from(accounts);
  return refs.where(and(inUtility, eq(number, sql.placeholder("number")))).prepare();
});

export function refByNumber({ db, utility }: Office, number: string): AccountRef | undefined {
  return refQuery(db).get({ utilityId: utility.id, number });
}

export function countAccounts({ db, utility }: Office): number {
  const query = db.select({ total: count() }).from(accounts);
  return query.where(eq(accounts.utilityId, utility.id)).get()?.total ?? 0;
}

/** Everyone who has had service at a location, earliest first. */
export function accountsAt({ db, utility }: Office, locationId: number): Account[] {
  return atLocation(db).all({ utilityId: utility.id, locationId });
}

/** Whether an approved applicant is waiting for service at a location. */
export function isAwaited({ db }: Office, locationId: number): boolean {
  const where = and(
    eq(accounts.locationId, locationId),
    eq(accounts.isPending, true),
    isNull(accounts.closedOn),
  );
  return selectAccounts(db, where).get() !== undefined;
}

export const accountNumbersOf = ({ db, utility }: Office) =>
  db.$client
    .prepare<[number], string>("select number from accounts where utility_id = ?")
    .pluck()
    .all(utility.id);

const addressee = prepared(({ $client }) =>
  $client.prepare<[number], Pick<Account, "id" | "email">>(
    "select a.id, c.email from accounts a join customers c on c.id = a.customer_id where a.id = ?",
  ),
);

/** Enough of an account to send it a message, for work that sends thousands. */
export const addresseeOf = ({ db }: Office, id: number) => mustExist(addressee(db).get(id));
