// Every step that a customer is told of. One record serves the page, the email and the letter.
import { and, desc, eq, sql } from "drizzle-orm";
import { inserter, prepared } from "@/db/prepared";
import {
  accountLinks,
  documents,
  events,
  users,
  type EventFacts,
  type EventKind,
} from "@/db/schema";
import { orNotFound } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { isChosenEvent, KIND_OF_EVENT } from "@/lib/platform/outbox/choices";
import { queueMail, URGENCY } from "@/lib/platform/outbox/outbox";
import { tell } from "@/lib/platform/outbox/tell";
import { factsShown, papersShown } from "./privacy";

export type TimelineEvent = typeof events.$inferSelect;

export type Subject = { applicationId: number } | { accountId: number; requestId?: number };

export interface AccountEvent {
  kind: EventKind;
  facts?: EventFacts;
  note?: string;
}

/** An account, and the address that its customer gave. */
interface Addressee {
  id: number;
  email: string | null;
}

const insertEvent = inserter(events);

/** Rows of `events` or `documents` that are this utility's and, if one is given, this subject's, and that the reader may see. */
export function belongingTo(
  table: typeof events | typeof documents,
  office: Office,
  subject?: Subject,
) {
  const links = Object.entries(subject ?? {}) as [
    "applicationId" | "accountId" | "requestId",
    number,
  ][];
  return and(
    eq(table.utilityId, office.utility.id),
    papersShown(office, table),
    ...links.map(([link, id]) => eq(table[link], id)),
  );
}

/** Puts something on a timeline, and emails it if there is someone to tell. */
export function recordEvent(
  office: Office,
  subject: Subject,
  event: AccountEvent,
  email?: string | null,
): number {
  const { db, utility, today } = office;
  const eventId = insertEvent(db, {
    utilityId: utility.id,
    date: today,
    ...subject,
    ...event,
    facts: event.facts ?? {},
  });
  if (email) queueMail(office, email, { kind: "event", eventId });
  return eventId;
}

const firstSignIn = prepared((db) =>
  db
    .select({ email: users.email })
    .from(accountLinks)
    .innerJoin(users, eq(users.id, accountLinks.userId))
    .where(
      and(eq(accountLinks.accountId, sql.placeholder("id")), eq(accountLinks.access, "holder")),
    )
    .prepare(),
);

/** The customer's address, or else that of whoever has linked the account. */
export function emailOf({ db }: Office, { id, email }: Addressee): string | undefined {
  return email ?? firstSignIn(db).get({ id })?.email;
}

/** Records something about an account, and tells its customer. */
export function notify(
  office: Office,
  account: Addressee,
  event: AccountEvent,
  requestId?: number,
): number {
  const subject = { accountId: account.id, requestId };
  // Someone who has just turned autopay off themselves needs no alarm.
  if (!isChosenEvent(event.kind) || event.facts?.why === "asked")
    return recordEvent(office, subject, event, emailOf(office, account));
  const [eventId, kind] = [recordEvent(office, subject, event), KIND_OF_EVENT[event.kind]];
  const isBursting = event.facts?.leak === "burst" && event.facts.state !== "stopped";
  const urgency = isBursting ? URGENCY.now : kind === "reminder" ? URGENCY.routine : URGENCY.soon;
  tell(office, account.id, kind, { kind: "event", eventId }, { urgency });
  return eventId;
}

const asShown = (office: Office, event: TimelineEvent): TimelineEvent => ({
  ...event,
  facts: factsShown(office, event.facts),
});

/** Latest first. */
export function eventsOf(office: Office, subject: Subject): TimelineEvent[] {
  return office.db
    .select()
    .from(events)
    .where(belongingTo(events, office, subject))
    .orderBy(desc(events.id))
    .all()
    .map((event) => asShown(office, event));
}

export function eventById(office: Office, id: number, subject?: Subject): TimelineEvent {
  const where = and(belongingTo(events, office, subject), eq(events.id, id));
  return asShown(office, orNotFound(office.db.select().from(events).where(where).get()));
}
