// What became of a text. Twilio's reports may be lost, repeated or out of order, so only an ending is ever recorded.
import { and, eq, gt, isNotNull, lte } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { unindexed } from "@/db/planner-hints";
import { outbox } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { minutesAfter } from "@/lib/output/channels/queue";
import { clearFault, recordFault } from "@/lib/platform/host/faults";
import type { Office } from "@/lib/platform/office/office";
import { messageById, updateMessage, type Message } from "@/lib/platform/outbox/outbox";
import { customersTexted, stopTexts } from "@/lib/records/accounts/text-numbers";
import { NOT_REGISTERED, NUMBER_ERRORS, OPTED_OUT, twilioFor, UNREGISTERED } from "./twilio";

export interface Report {
  sid: string;
  status: string;
  errorCode?: number | null;
}

export function failText(
  office: Office,
  { id, recipient }: Message,
  code: number | null | undefined,
): void {
  const isUnregistered = UNREGISTERED.includes(code ?? 0);
  const error = isUnregistered
    ? "Your number is not registered."
    : (NUMBER_ERRORS[code ?? 0] ?? "The carrier did not deliver it.");
  transaction(office.db, () => {
    updateMessage(office, id, { status: "failed", error: code ? `${error} (${code})` : error });
    if (isUnregistered) recordFault(office, "texts", NOT_REGISTERED);
    if (code === OPTED_OUT)
      for (const row of customersTexted(office, recipient)) stopTexts(office, row, "by_text");
  });
}

/** Any report shows that Twilio has the text, even if the answer to our sending it was lost. */
export function recordReport(
  office: Office,
  messageId: number,
  { sid, status, errorCode }: Report,
): void {
  transaction(office.db, () => {
    const message = messageById(office, messageId);
    const isOfThisTry =
      message.channel === "text" && (message.sid ? message.sid === sid : message.body !== null);
    if (!isOfThisTry || (message.status !== "waiting" && message.status !== "sent")) return;
    const sent = {
      sid,
      sentAt: message.sentAt ?? office.clock(),
      attempts: Math.max(1, message.attempts),
      error: null,
    };
    updateMessage(office, messageId, {
      ...sent,
      status: status === "delivered" ? "delivered" : "sent",
    });
    if (["failed", "undelivered", "canceled"].includes(status))
      failText(office, message, errorCode);
    if (status === "delivered") clearFault(office, "texts");
  });
}

/** When Twilio is asked about a text that has no ending: these many minutes after it was sent. */
export const FIRST_LOOK_MINUTES = 15;
const LAST_LOOK_MINUTES = 24 * 60;
const MOST_LOOKS_AT_ONCE = 100;

/** Some carriers never say, so a text may stay "sent". */
export async function askAboutTexts(office: Office): Promise<void> {
  const { db, utility, clock } = office;
  const isUnended = and(
    eq(outbox.channel, "text"),
    isNotNull(outbox.sentAt),
    gt(outbox.sentAt, minutesAfter(clock(), -LAST_LOOK_MINUTES)),
    eq(unindexed(outbox.utilityId), utility.id),
    eq(outbox.status, "sent"),
    lte(outbox.nextAttemptAt, clock()),
  );
  for (const { id, sid, sentAt } of db
    .select()
    .from(outbox)
    .where(isUnended)
    .limit(MOST_LOOKS_AT_ONCE)
    .all()) {
    // Each look waits three times as long again.
    const waited = (clock().getTime() - mustExist(sentAt).getTime()) / 60_000;
    updateMessage(office, id, {
      nextAttemptAt: minutesAfter(clock(), 3 * Math.max(waited, FIRST_LOOK_MINUTES)),
    });
    const report = await twilioFor(office)
      .messages(mustExist(sid))
      .fetch()
      .catch(() => undefined);
    if (!report) return;
    recordReport(office, id, report);
  }
}
