// Queues a message, which is only facts, on each channel that its customer has chosen.
import { and, eq, sql, type SQL } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import {
  accountLinks,
  accounts,
  customers,
  outbox,
  textNumbers,
  users,
  type Broadcast,
  type Channel,
  type MailTopic,
  type MessageKind,
} from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";
import { CHANNELS, wants, type Choices } from "./choices";
import { queueMessage, type Sending } from "./outbox";

interface Contact extends Choices {
  name: string;
  email: string | null;
  /** The address of whoever has linked the account. */
  holderEmail: string | null;
  number: string | null;
}

const holderEmail = sql<
  string | null
>`(select email from ${accountLinks} join ${users} on ${users.id} = user_id where account_id = ${accounts.id} and access = 'holder')`;
const isTextable = and(eq(textNumbers.customerId, customers.id), sql`${textNumbers.status} = 'on'`);

const contactQuery = prepared((db) => {
  const { name, email, paperless, reminders, useAlerts, channels } = customers;
  return db
    .select({
      name,
      email,
      paperless,
      reminders,
      useAlerts,
      channels,
      holderEmail,
      number: textNumbers.number,
    })
    .from(accounts)
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .leftJoin(textNumbers, isTextable)
    .where(eq(accounts.id, sql.placeholder("accountId")))
    .prepare();
});

/** These go on paper in a run of their own, which records the day that they were mailed. */
const PRINTED_APART: MessageKind[] = ["bill", "shutoff"];

function recipientsOf(
  { utility }: Office,
  contact: Contact,
  kind: MessageKind,
): [Channel, string][] {
  const addresses: Record<Channel, string | null> = {
    paper: PRINTED_APART.includes(kind) ? null : contact.name,
    email: kind === "bill" ? contact.email : (contact.email ?? contact.holderEmail),
    text: utility.settings.twilio && contact.number,
  };
  return CHANNELS.flatMap((channel) => {
    const address = addresses[channel];
    return address && wants(contact, kind, channel)
      ? [[channel, address] satisfies [Channel, string]]
      : [];
  });
}

/** Where a kind of message to an account goes. */
export const recipientsFor = (office: Office, accountId: number, kind: MessageKind) =>
  recipientsOf(office, mustExist(contactQuery(office.db).get({ accountId })), kind);

export function tell(
  office: Office,
  accountId: number,
  kind: MessageKind,
  topic: MailTopic,
  sending: Sending = {},
): void {
  for (const [channel, recipient] of recipientsFor(office, accountId, kind))
    queueMessage(office, channel, recipient, topic, sending);
}

interface Reach {
  urgency: number;
  /** With none, it is emailed whatever anyone has chosen, and not texted. */
  kind?: MessageKind;
  /** It is emailed even to those who have turned that off. */
  isAlwaysEmailed?: boolean;
}

/** Queues a message to many accounts, in one statement for each channel. */
export function broadcast(
  office: Office,
  which: SQL | undefined,
  topic: Broadcast,
  { urgency, kind, isAlwaysEmailed }: Reach,
): void {
  const { db, clock, utility, today } = office;
  const isChosen = (channel: Channel) =>
    sql`coalesce(${customers.channels} ->> ${`$.${kind}.${channel}`}, true)`;
  // A landlord's phone gets one text, however many of their addresses it is about.
  const queue = (channel: Channel, recipient: SQL, isWanted?: SQL) =>
    db.run(sql`insert into ${outbox} (utility_id, channel, urgency, recipient, topic, queued_on, next_attempt_at)
      select ${utility.id}, ${channel}, ${urgency}, ${recipient} as recipient, json_set(${JSON.stringify(topic)}, '$.accountId', ${accounts.id}), ${today}, ${clock().getTime()}
      from ${accounts} join ${customers} on ${customers.id} = ${accounts.customerId} left join ${textNumbers} on ${isTextable}
      where ${and(eq(accounts.utilityId, utility.id), which, isWanted)} and recipient is not null
      ${channel === "text" ? sql`group by recipient` : sql``}`);
  queue(
    "email",
    sql`coalesce(${customers.email}, ${holderEmail})`,
    kind && !isAlwaysEmailed ? isChosen("email") : undefined,
  );
  if (kind && utility.settings.twilio) queue("text", sql`${textNumbers.number}`, isChosen("text"));
}
