import { and, count, desc, eq, sql, type SQL } from "drizzle-orm";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { inserter } from "@/db/prepared";
import {
  accountLinks,
  accounts,
  customers,
  outbox,
  users,
  type Broadcast,
  type MailTopic,
  type PersonalTopic,
} from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Listing } from "@/lib/core/paging";
import { orNotFound } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";

export type Message = typeof outbox.$inferSelect;

const insertMessage = inserter(outbox);
const inOffice = ({ utility }: Office) => eq(outbox.utilityId, utility.id);

export function queueMail(
  { db, clock, utility, today }: Office,
  recipient: string,
  topic: MailTopic,
): void {
  insertMessage(db, {
    utilityId: utility.id,
    recipient,
    topic,
    queuedOn: today,
    nextAttemptAt: clock(),
  });
}

/** Queues a message for each of these accounts that has an address, in one statement. */
export function queueForAccounts(
  { db, clock, utility, today }: Office,
  which: SQL | undefined,
  topic: Broadcast,
): void {
  const recipient = sql`coalesce(${customers.email}, (select email from ${accountLinks} join ${users} on ${users.id} = user_id where account_id = ${accounts.id} and access = 'holder'))`;
  db.run(sql`insert into ${outbox} (utility_id, recipient, topic, queued_on, next_attempt_at)
  select ${utility.id}, ${recipient} as recipient, json_set(${JSON.stringify(topic)}, '$.accountId', ${accounts.id}), ${today}, ${clock().getTime()}
  from ${accounts} join ${customers} on ${customers.id} = ${accounts.customerId}
  where ${and(eq(accounts.utilityId, utility.id), which)} and recipient is not null`);
}

export function queuePersonalMail(
  { db, clock }: Host,
  recipient: string,
  topic: PersonalTopic,
): void {
  insertMessage(db, {
    recipient,
    topic,
    queuedOn: clock().toISOString().slice(0, 10),
    nextAttemptAt: new Date(0),
  });
}

export function messageById(office: Office, id: number): Message {
  return orNotFound(
    office.db
      .select()
      .from(outbox)
      .where(and(inOffice(office), eq(outbox.id, id)))
      .get(),
  );
}

export function countMail(office: Office, status: Message["status"]): number {
  const where = and(inOffice(office), eq(outbox.status, status));
  return mustExist(office.db.select({ total: count() }).from(outbox).where(where).get()).total;
}

export function listMail(office: Office, listing: Listing) {
  const { recipient, queuedOn, status, error } = outbox;
  const views = Object.fromEntries(status.enumValues.map((value) => [value, eq(status, value)]));
  const where = and(
    inOffice(office),
    conditionOf(listing, views),
    matching(listing.search, [recipient, status]),
  );
  const rows = office.db.select().from(outbox).where(where).$dynamic();
  return pageOf(
    office.db,
    rows,
    listing,
    orderOf(listing, { recipient, queuedOn, status, error }, [desc(outbox.id)]),
  );
}

export function updateMessage(
  { db }: Pick<Office, "db">,
  id: number,
  changes: Partial<Message>,
): void {
  db.update(outbox).set(changes).where(eq(outbox.id, id)).run();
}

export function sendAgain(office: Office, id: number, recipient: string): void {
  const again = {
    recipient,
    status: "waiting",
    attempts: 0,
    error: null,
    nextAttemptAt: office.clock(),
  } as const;
  updateMessage(office, messageById(office, id).id, again);
}

/** Gives up on a message, as when its bill went on paper instead. */
export function withdrawMessage(office: Office, id: number): void {
  if (messageById(office, id).status !== "sent") updateMessage(office, id, { status: "withdrawn" });
}
