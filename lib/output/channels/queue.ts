// What the channels that send by themselves share: taking the next message, and pacing.
import { and, eq, gt, inArray, isNotNull, lte, sql } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { unindexed } from "@/db/planner-hints";
import { outbox, type Channel } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { Host } from "@/lib/platform/host/host";
import { updateMessage, URGENCY, type Message } from "@/lib/platform/outbox/outbox";

/** The wait after each try that fails on the message's own account. After the last, it is left for staff. */
const RETRY_MINUTES = [5, 15, 60, 240, 720, 1440];
/** While it is being sent, no other process takes it. */
const CLAIM_MINUTES = 5;

export const minutesAfter = (instant: Date, minutes: number) => addHours(instant, minutes / 60);

interface Wanted {
  utilityId?: number;
  /** Leaves out whatever is less urgent. */
  upToUrgency?: number;
}

/** The most urgent message that is due, as it was before this try. */
export function claimMessage(
  host: Host,
  channel: Channel,
  { utilityId, upToUrgency = URGENCY.routine }: Wanted,
): Message | undefined {
  const { db, clock } = host;
  const isDue = and(
    sql`${outbox.status} = 'waiting'`,
    eq(outbox.channel, channel),
    inArray(
      outbox.urgency,
      Object.values(URGENCY).filter((urgency) => urgency <= upToUrgency),
    ),
    lte(outbox.nextAttemptAt, clock()),
    utilityId ? eq(unindexed(outbox.utilityId), utilityId) : undefined,
  );
  const next = () =>
    db.select().from(outbox).where(isDue).orderBy(outbox.urgency, outbox.nextAttemptAt).get();
  // Usually there is none, which is seen without the write lock.
  return (
    next() &&
    transaction(db, () => {
      const message = next();
      if (message)
        updateMessage(host, message.id, {
          triedAt: clock(),
          nextAttemptAt: minutesAfter(clock(), CLAIM_MINUTES),
        });
      return message;
    })
  );
}

/** Counts a failure against the message itself. */
export function spendAttempt(
  host: Host,
  { id, attempts }: Message,
  error: string,
  { isFinal = false } = {},
): void {
  const minutes = isFinal ? undefined : RETRY_MINUTES[attempts];
  const status = minutes ? "waiting" : "failed";
  updateMessage(host, id, {
    status,
    error,
    attempts: attempts + 1,
    nextAttemptAt: minutesAfter(host.clock(), minutes ?? 0),
  });
}

/** How many emails, or segments of texts, have gone since some time. */
export function sentSince({ db }: Host, channel: Channel, since: Date, utilityId?: number): number {
  const where = and(
    eq(outbox.channel, channel),
    isNotNull(outbox.sentAt),
    gt(outbox.sentAt, since),
    utilityId ? eq(unindexed(outbox.utilityId), utilityId) : undefined,
  );
  return mustExist(
    db
      .select({ sent: sql<number>`total(coalesce(${outbox.segments}, 1))` })
      .from(outbox)
      .where(where)
      .get(),
  ).sent;
}

/** Routine messages leave a tenth of a day's allowance for what cannot wait. Nothing goes once it is all used. */
export function urgencyAllowed(sentToday: number, mostADay = Infinity): number {
  if (sentToday >= mostADay) return -1;
  return sentToday >= 0.9 * mostADay ? URGENCY.soon : URGENCY.routine;
}
