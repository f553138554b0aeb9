import { and, desc, eq, inArray, isNotNull, sql, type SQL } from "drizzle-orm";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { prepared } from "@/db/prepared";
import { applications } from "@/db/schema";
import type { Listing } from "@/lib/core/paging";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";

export type Application = typeof applications.$inferSelect;
export type ApplicationStatus = Application["status"];

const OPEN: ApplicationStatus[] = ["submitted", "questioned", "approved", "paid"];

export const isOpen = ({ status }: Application) => OPEN.includes(status);
export const isNewTap = ({ request }: Application) => request.answers.kind === "new_tap";

export const applicationPath = ({ utility }: Office, { token }: Pick<Application, "token">) =>
  `/${utility.slug}/apply/${token}`;

function select({ db, utility }: Office, ...conditions: (SQL | undefined)[]) {
  return db
    .select()
    .from(applications)
    .where(and(eq(applications.utilityId, utility.id), ...conditions));
}

const isSent = isNotNull(applications.submittedOn);

export function findApplication(office: Office, token: string): Application | undefined {
  return select(office, eq(applications.token, token)).get();
}

export function applicationsByReference(office: Office, reference: string): Application[] {
  return select(office, eq(applications.reference, reference)).all();
}

export function anyApplication(office: Office, id: number): Application {
  return orNotFound(select(office, eq(applications.id, id)).get());
}

/** Staff see an application only once it is sent. */
export function applicationById(office: Office, id: number): Application {
  return orNotFound(select(office, eq(applications.id, id), isSent).get());
}

const byAccount = prepared((db) =>
  db
    .select()
    .from(applications)
    .where(eq(applications.accountId, sql.placeholder("accountId")))
    .prepare(),
);

export function applicationFor({ db }: Office, accountId: number): Application | undefined {
  return byAccount(db).get({ accountId });
}

export function openApplications(office: Office, addressKey?: string): Application[] {
  const atAddress = addressKey === undefined ? undefined : eq(applications.addressKey, addressKey);
  return select(office, inArray(applications.status, OPEN), atAddress).all();
}

export function updateApplication(
  { db }: Office,
  { id }: Application,
  changes: Partial<Application>,
): void {
  db.update(applications).set(changes).where(eq(applications.id, id)).run();
}

const VIEWS = {
  open: inArray(applications.status, OPEN),
  connected: eq(applications.status, "connected"),
  ended: inArray(applications.status, ["refused", "withdrawn"]),
};

export function listApplications(office: Office, listing: Listing) {
  const { id, reference, name, email, serviceAddress, submittedOn, status } = applications;
  const search = matching(listing.search, [reference, name, serviceAddress, email]);
  const order = orderOf(listing, { reference, name, serviceAddress, submittedOn, status }, [
    desc(id),
  ]);
  return pageOf(
    office.db,
    select(office, isSent, search, conditionOf(listing, VIEWS)).$dynamic(),
    listing,
    order,
  );
}
