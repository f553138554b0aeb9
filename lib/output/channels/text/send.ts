import { and, eq, gt, isNotNull } from "drizzle-orm";
import type { Twilio } from "twilio";
import { outbox } from "@/db/schema";
import { addHours } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import {
  claimMessage,
  minutesAfter,
  sentSince,
  spendAttempt,
  urgencyAllowed,
} from "@/lib/output/channels/queue";
import { clearFault, faultOf, isBackingOff, recordFault } from "@/lib/platform/host/faults";
import { isDemo } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import type { Office } from "@/lib/platform/office/office";
import { updateMessage, URGENCY, type Message } from "@/lib/platform/outbox/outbox";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { isQuietTime } from "@/lib/rules/quiet-hours";
import { composeText } from "./compose";
import { askAboutTexts, failText, FIRST_LOOK_MINUTES, recordReport, type Report } from "./delivery";
import { segmentsOf } from "./segments";
import {
  callbackPath,
  describeTwilioFault,
  isMessagingService,
  NOT_REGISTERED,
  NUMBER_ERRORS,
  twilioFor,
  type TwilioError,
} from "./twilio";

/** The pace is kept over this many seconds at a time. */
const PACE_SECONDS = 10;

/** Twilio has no idempotency key, so a text whose answer was lost is looked for before it is sent again. */
async function earlierTry(
  office: Office,
  client: Twilio,
  { recipient, body, triedAt }: Message,
): Promise<Report | undefined> {
  if (!body || !triedAt) return undefined;
  const recent = await client.messages.list({ to: recipient, limit: 20 });
  const isTaken = (sid: string) =>
    office.db
      .select({ id: outbox.id })
      .from(outbox)
      .where(
        and(
          eq(outbox.channel, "text"),
          isNotNull(outbox.sentAt),
          gt(outbox.sentAt, addHours(triedAt, -48)),
          eq(outbox.sid, sid),
        ),
      )
      .get();
  return recent.find(
    (made) => made.body === body && made.dateCreated > addHours(triedAt, -24) && !isTaken(made.sid),
  );
}

async function handOver(
  office: Office,
  client: Twilio,
  message: Message,
): Promise<Report | undefined> {
  const { id, recipient } = message;
  const { sender } = mustExist(office.utility.settings.twilio);
  const { body, isOutdated } = composeText(office, message);
  if (isOutdated) return void updateMessage(office, id, { status: "withdrawn" });
  updateMessage(office, id, { body, segments: segmentsOf(body) });
  return client.messages.create({
    to: recipient,
    body,
    ...(isMessagingService(sender) ? { messagingServiceSid: sender } : { from: sender }),
    statusCallback: portalUrl(office, callbackPath(office, id)),
  });
}

/** False if Twilio is the trouble. That spends none of the text's tries. */
async function deliver(office: Office, client: Twilio, message: Message): Promise<boolean> {
  try {
    const report =
      (await earlierTry(office, client, message)) ?? (await handOver(office, client, message));
    if (!report) return true;
    recordReport(office, message.id, report);
    updateMessage(office, message.id, {
      nextAttemptAt: minutesAfter(office.clock(), FIRST_LOOK_MINUTES),
    });
    if (faultOf(office, "texts")?.message !== NOT_REGISTERED) clearFault(office, "texts");
    return true;
  } catch (thrown) {
    const error = thrown as TwilioError;
    if (!error.status && !error.code) {
      logError(error, "wording a text");
      spendAttempt(
        office,
        message,
        "It could not be put into words. The fault is in the server’s log.",
      );
    } else if (Object.hasOwn(NUMBER_ERRORS, error.code ?? ""))
      failText(office, message, Number(error.code));
    else {
      recordFault(office, "texts", describeTwilioFault(error));
      updateMessage(office, message.id, {
        error: error.message,
        nextAttemptAt: message.nextAttemptAt,
      });
      return false;
    }
    return true;
  }
}

/** Sends what is due, most urgent first, as far as the carriers' limits and quiet hours allow. */
export async function sendDueTexts(office: Office, stopping?: AbortSignal): Promise<void> {
  const { id: utilityId, settings, tariff } = office.utility;
  if (!settings.twilio || isDemo(office) || isBackingOff(office, "texts")) return;
  const { segmentsASecond, segmentsADay } = settings.twilio;
  const sentIn = (seconds: number) =>
    sentSince(office, "text", minutesAfter(office.clock(), -seconds / 60), utilityId);
  let client: Twilio;
  try {
    client = twilioFor(office);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return void recordFault(office, "texts", error.message);
  }
  while (!stopping?.aborted && sentIn(PACE_SECONDS) < segmentsASecond * PACE_SECONDS) {
    const byHour = isQuietTime(office.clock(), tariff.time_zone) ? URGENCY.now : URGENCY.routine;
    const upToUrgency = Math.min(byHour, urgencyAllowed(sentIn(24 * 3600), segmentsADay));
    const message = claimMessage(office, "text", { utilityId, upToUrgency });
    if (!message) return askAboutTexts(office);
    if (!(await deliver(office, client, message))) return;
  }
}
