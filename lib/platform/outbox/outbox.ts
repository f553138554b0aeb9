import { and, count, desc, eq, inArray } from "drizzle-orm";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { inserter } from "@/db/prepared";
import { outbox, type Channel, type MailTopic, type PersonalTopic } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Listing } from "@/lib/core/paging";
import { orNotFound } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";

export type Message = typeof outbox.$inferSelect;

const insertMessage = inserter(outbox);
const inOffice = ({ utility }: Office) => eq(outbox.utilityId, utility.id);

/** The lowest goes first. Only an emergency, or an answer to someone who is waiting, is texted in quiet hours. */
export const URGENCY = { now: 0, soon: 1, routine: 2 };

export interface Sending {
  urgency?: number;
  notBefore?: Date;
}

export function queueMessage(
  { db, clock, utility, today }: Office,
  channel: Channel,
  recipient: string,
  topic: MailTopic,
  { urgency = URGENCY.soon, notBefore = clock() }: Sending = {},
): void {
  insertMessage(db, {
    utilityId: utility.id,
    channel,
    urgency,
    recipient,
    topic,
    queuedOn: today,
    nextAttemptAt: notBefore,
  });
}

export const queueMail = (office: Office, recipient: string, topic: MailTopic) =>
  queueMessage(office, "email", recipient, topic);

export function queuePersonalMail(
  { db, clock }: Host,
  recipient: string,
  topic: PersonalTopic,
): void {
  insertMessage(db, {
    recipient,
    topic,
    queuedOn: clock().toISOString().slice(0, 10),
    urgency: URGENCY.now,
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

export function countMail(office: Office, status: Message["status"], channel?: Channel): number {
  const where = and(
    inOffice(office),
    eq(outbox.status, status),
    channel && eq(outbox.channel, channel),
  );
  return mustExist(office.db.select({ total: count() }).from(outbox).where(where).get()).total;
}

export function listMail(office: Office, listing: Listing) {
  const { recipient, channel, queuedOn, status, error } = outbox;
  const views = {
    waiting: eq(status, "waiting"),
    failed: eq(status, "failed"),
    sent: inArray(status, ["sent", "delivered"]),
    text: eq(channel, "text"),
    paper: eq(channel, "paper"),
  };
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
    orderOf(listing, { recipient, channel, queuedOn, status, error }, [desc(outbox.id)]),
  );
}

export function updateMessage(
  { db }: Pick<Office, "db">,
  id: number,
  changes: Partial<Message>,
): void {
  db.update(outbox).set(changes).where(eq(outbox.id, id)).run();
}

const afresh = ({ clock }: Office) =>
  ({
    status: "waiting",
    attempts: 0,
    error: null,
    triedAt: null,
    body: null,
    sid: null,
    nextAttemptAt: clock(),
  }) as const;

/** Only an email can go to another address, since a text needs its owner's consent. */
export function sendAgain(office: Office, id: number, address?: string): void {
  const { channel, recipient } = messageById(office, id);
  updateMessage(office, id, {
    ...afresh(office),
    recipient: (channel === "email" && address) || recipient,
  });
}

/** Returns how many there were. */
export function sendAllFailedAgain(office: Office): number {
  return office.db
    .update(outbox)
    .set(afresh(office))
    .where(and(inOffice(office), eq(outbox.status, "failed")))
    .run().changes;
}

/** Gives up on a message, as when its bill went on paper instead. */
export function withdrawMessage(office: Office, id: number): void {
  if (["waiting", "failed"].includes(messageById(office, id).status))
    updateMessage(office, id, { status: "withdrawn" });
}
