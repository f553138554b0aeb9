// How far a broadcast goes: before it is sent, and afterward.
import { and, count, eq, gt, isNotNull, max, sql } from "drizzle-orm";
import {
  accounts,
  advisoryAccounts,
  customers,
  locations,
  outbox,
  textNumbers,
  type Channel,
  type TwilioAccount,
} from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { rowFor } from "@/lib/core/maps";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { advisoryText, textFrom } from "@/lib/output/channels/text/compose";
import { segmentsOf } from "@/lib/output/channels/text/segments";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { URGENCY } from "@/lib/platform/outbox/outbox";
import { formatMobile } from "@/lib/records/accounts/text-numbers";
import { hashOf } from "@/lib/records/auth/links";
import { isQuietTime } from "@/lib/rules/quiet-hours";
import { sentSince } from "./queue";

const { number } = english;

function howLong(
  { segmentsASecond, segmentsADay }: TwilioAccount,
  segments: number,
  sentToday: number,
): string {
  const [left, seconds] = [
    Math.max(0, segmentsADay - sentToday),
    Math.ceil(segments / segmentsASecond),
  ];
  if (segments > left)
    return `The carriers allow only ${number(left)} more segments today, so the last would go in about ${number(Math.ceil((segments - left) / segmentsADay))} ${segments - left > segmentsADay ? "days" : "day"}.`;
  if (seconds < 60) return "They take under a minute to send.";
  return `They take about ${seconds < 5400 ? `${number(Math.round(seconds / 60))} min` : `${number(Math.round(seconds / 3600))} hours`} to send.`;
}

const topicPart = (name: string) => sql`${outbox.topic} ->> ${sql.raw(`'${name}'`)}`;

function describeQueued(
  office: Office,
  twilio: TwilioAccount,
  afterId: number,
): string | undefined {
  const groups = office.db
    .select({
      channel: outbox.channel,
      topic: outbox.topic,
      urgency: outbox.urgency,
      language: customers.language,
      messages: count(),
    })
    .from(outbox)
    .innerJoin(accounts, eq(accounts.id, topicPart("accountId")))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .where(and(gt(outbox.id, afterId), sql`${topicPart("kind")} = 'advisory'`))
    .groupBy(outbox.channel, customers.language)
    .all();
  const by = (wanted: Channel) => groups.filter(({ channel }) => channel === wanted);
  const total = (some: typeof groups, each: (group: (typeof groups)[number]) => number = () => 1) =>
    some.reduce((sum, group) => sum + group.messages * each(group), 0);
  if (groups.length === 0) return undefined;
  const segments = total(by("text"), ({ topic, language }) =>
    topic.kind === "advisory"
      ? segmentsOf(
          textFrom(
            office,
            ...advisoryText(
              wordsIn(language, office.utility.tariff),
              office,
              topic.advisoryId,
              topic.news,
            ).sentences,
          ),
        )
      : 0,
  );
  const sentToday = sentSince(office, "text", addHours(office.clock(), -24), office.utility.id);
  const waits =
    groups[0]?.urgency !== URGENCY.now &&
    isQuietTime(office.clock(), office.utility.tariff.time_zone);
  return [
    `Emails: ${number(total(by("email")))}. Texts: ${number(total(by("text")))}, which cost ${number(segments)} segments.`,
    segments > 0 && howLong(twilio, segments, sentToday),
    segments > 0 && waits && "They wait until quiet hours are over.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Where texts are on, does work that may broadcast only once staff have seen what that would send. Call it inside a transaction. */
export function confirmedBroadcast<T>(
  office: Office,
  confirmed: string | undefined,
  work: () => T,
): T {
  const { twilio } = office.utility.settings;
  const before =
    office.db
      .select({ id: max(outbox.id) })
      .from(outbox)
      .get()?.id ?? 0;
  const result = work();
  const reach = twilio && describeQueued(office, twilio, before);
  const answer = reach ? hashOf(reach.slice(0, reach.indexOf("segments"))) : undefined;
  if (reach && answer && confirmed !== answer) throw new ConfirmationNeeded(reach, answer);
  return result;
}

/** The accounts that an outage or notice is for, and that no message of it has yet reached. */
export function notReached({ db, utility }: Office, advisoryId: number) {
  const messages = db
    .select({
      accountId: topicPart("accountId").mapWith(Number),
      recipient: outbox.recipient,
      channel: outbox.channel,
      status: outbox.status,
      error: outbox.error,
    })
    .from(outbox)
    .where(
      and(
        eq(outbox.utilityId, utility.id),
        sql`${topicPart("advisoryId")} = ${advisoryId} and ${topicPart("news")} in ('logged', 'updated')`,
      ),
    )
    .all();
  const byKey = new Map<number | string, typeof messages>();
  for (const message of messages)
    rowFor(
      byKey,
      message.channel === "text" ? message.recipient : message.accountId,
      () => [],
    ).push(message);
  return db
    .select({
      accountId: accounts.id,
      number: accounts.number,
      name: customers.name,
      address: locations.address,
      phone: customers.phone,
      mobile: textNumbers.number,
    })
    .from(advisoryAccounts)
    .innerJoin(accounts, eq(accounts.id, advisoryAccounts.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .leftJoin(
      textNumbers,
      and(eq(textNumbers.customerId, customers.id), isNotNull(textNumbers.confirmedAt)),
    )
    .where(and(eq(advisoryAccounts.advisoryId, advisoryId), eq(accounts.utilityId, utility.id)))
    .orderBy(locations.routeId, locations.sequence)
    .all()
    .flatMap(({ mobile, ...account }) => {
      const own = [...(byKey.get(account.accountId) ?? []), ...(byKey.get(mobile ?? "") ?? [])];
      if (own.some(({ status }) => status === "sent" || status === "delivered")) return [];
      const failed = own.find(({ status }) => status === "failed");
      const why = own.some(({ status }) => status === "waiting")
        ? "Not sent yet"
        : failed
          ? `The ${failed.channel} failed: ${failed.error}`
          : own.length > 0
            ? "It was withdrawn before it went"
            : "No email or text to send to";
      return { ...account, phone: account.phone ?? (mobile && formatMobile(mobile)), why };
    });
}
