import { buffer } from "node:stream/consumers";
import { mustExist } from "@/lib/core/invariant";
import {
  claimMessage,
  minutesAfter,
  sentSince,
  spendAttempt,
  urgencyAllowed,
} from "@/lib/output/channels/queue";
import { clearFault, isBackingOff, recordFault, retryNow } from "@/lib/platform/host/faults";
import type { Host } from "@/lib/platform/host/host";
import { logError } from "@/lib/platform/host/log";
import { openOffice } from "@/lib/platform/office/office";
import { updateMessage, type Message } from "@/lib/platform/outbox/outbox";
import { compose } from "./compose";
import { describeMailFault, type Mailer, type SmtpError } from "./mailer";
import { personalLetter } from "./personal";

async function emailOf(host: Host, { utilityId, topic, recipient }: Message) {
  const office = utilityId ? openOffice(host, utilityId) : undefined;
  const { subject, text, attachment, isOutdated } =
    topic.kind === "personal"
      ? personalLetter(host, topic)
      : compose(mustExist(office), topic, { isGoingOut: true });
  if (isOutdated) return undefined;
  const attachments = attachment && [
    { filename: attachment.filename, content: await buffer(attachment.make()) },
  ];
  return {
    sender: office?.utility.name ?? "Gallonage",
    to: { name: "", address: recipient },
    subject,
    text,
    attachments,
  };
}

/** RFC 3463: an unknown, moved or disabled mailbox. 5.1.7 and 5.1.8 are about the sender. Older servers use only words. */
const NO_SUCH_ADDRESS =
  /\b5\.(1\.(?![78]\b)\d+|2\.1)\b|^55\d (?![45]\.\d).*(user unknown|unknown (user|recipient)|no such (user|mailbox)|does not exist|mailbox (unavailable|not found|disabled))/i;
/** What a server says of itself or of us, and would say to any recipient. */
const ABOUT_THE_SERVER = /^4|\b5\.7\.\d|relay|quota|limit|auth|sender/i;
/** With this many refused in a row, it is unlikely to be their addresses. */
const MOST_REFUSED = 10;
const MAILBOX_FULL = /\b[45]\.2\.2\b/;

/**
 * A server gives its own troubles, such as a relay or quota refusal, as a refusal of the recipient too. So any
 * but a plain address code counts against a message only if other mail has been taken since its last try.
 */
function blameFor(
  host: Host,
  message: Message,
  { command = "", response = "", code }: SmtpError,
): "address" | "message" | "server" {
  const isOfRecipient = command === "RCPT TO" && !/sender/i.test(response);
  if (
    (code === "EENVELOPE" && command === "API") ||
    (isOfRecipient && NO_SUCH_ADDRESS.test(response))
  )
    return "address";
  if (isOfRecipient && MAILBOX_FULL.test(response)) return "message";
  const isAlone = message.error && message.triedAt && sentSince(host, "email", message.triedAt) > 0;
  return ["RCPT TO", "DATA"].includes(command) && isAlone && message.error?.includes(response)
    ? "message"
    : "server";
}

/** `refused` may be either's fault, so others are still tried. Neither it nor `stopped` spends any of the message's tries. */
type Delivery = "done" | "refused" | "stopped";

async function deliver(host: Host, mailer: Mailer, message: Message): Promise<Delivery> {
  const { id, attempts } = message;
  const email = await emailOf(host, message).catch((error: unknown) => {
    logError(error, "wording an email");
    return (
      spendAttempt(
        host,
        message,
        "It could not be put into words. The fault is in the server’s log.",
      ),
      null
    );
  });
  if (email === undefined) updateMessage(host, id, { status: "withdrawn", error: null });
  if (!email) return "done";
  try {
    await mailer.send(email.sender, { ...email, sender: undefined });
    updateMessage(host, id, {
      status: "sent",
      sentAt: host.clock(),
      attempts: attempts + 1,
      error: null,
    });
    clearFault(host, "mail");
    return "done";
  } catch (thrown) {
    const error = thrown as SmtpError;
    const blame = blameFor(host, message, error);
    if (blame !== "server") {
      spendAttempt(host, message, error.message, { isFinal: blame === "address" });
      return "done";
    }
    const isInDoubt = error.command === "RCPT TO" && !ABOUT_THE_SERVER.test(error.response ?? "");
    const fault = describeMailFault(error);
    const retryAt = recordFault(
      host,
      "mail",
      isInDoubt ? `A message to ${message.recipient} was refused. ${fault}` : fault,
    );
    // One that was itself refused goes after the others, in case it is the only one that would be.
    const nextAttemptAt = ["RCPT TO", "DATA"].includes(error.command ?? "")
      ? minutesAfter(retryAt, 1)
      : message.nextAttemptAt;
    updateMessage(host, id, { error: error.message, nextAttemptAt });
    return isInDoubt ? "refused" : "stopped";
  }
}

/** Sends what is due, most urgent first, as far as the server's limits allow. */
export async function sendDueMail(
  host: Host,
  mailer: Mailer,
  stopping?: AbortSignal,
): Promise<void> {
  if (isBackingOff(host, "mail")) return;
  const sentIn = (minutes: number) =>
    sentSince(host, "email", minutesAfter(host.clock(), -minutes));
  let sentToday = mailer.perDay ? sentIn(24 * 60) : 0;
  let refused = 0;
  while (!stopping?.aborted && sentIn(1) < mailer.perMinute) {
    const message = claimMessage(host, "email", {
      upToUrgency: urgencyAllowed(sentToday++, mailer.perDay),
    });
    const delivery = message && (await deliver(host, mailer, message));
    refused = delivery === "refused" ? refused + 1 : 0;
    if (!delivery || delivery === "stopped" || refused >= MOST_REFUSED) return;
    if (delivery === "refused") retryNow(host, "mail");
  }
}
