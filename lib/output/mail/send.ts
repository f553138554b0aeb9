import { buffer } from "node:stream/consumers";
import { and, eq, lte } from "drizzle-orm";
import { createTransport, type Transporter } from "nodemailer";
import { transaction } from "@/db/connection";
import { outbox } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { storeValue } from "@/lib/platform/host/stored-values";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { updateMessage, type Message } from "@/lib/platform/outbox/outbox";
import { mailSettings } from "@/lib/platform/outbox/settings";
import { compose } from "./compose";
import { personalLetter } from "./personal";

export interface Mailer {
  transport: Transporter;
  from: string;
}

/** The wait after each failed try. After the last, the message is left for staff. */
const RETRY_MINUTES = [5, 15, 60, 240, 720, 1440];

/** So that a silent server holds up neither a test message nor a shutdown for long. */
const PATIENCE = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 30_000 };

export function mailerFor(host: Host, env = process.env): Mailer | undefined {
  const settings = mailSettings(host, env);
  return (
    settings && {
      transport: createTransport({ url: settings.smtpUrl, ...PATIENCE }),
      from: settings.from,
    }
  );
}

/** Books the next try before this one starts, so that neither a crash nor a rival repeats it now. */
function claimMessage(host: Host): Message | undefined {
  const { db, clock } = host;
  const isDue = and(eq(outbox.status, "waiting"), lte(outbox.nextAttemptAt, clock()));
  return transaction(db, () => {
    const message = db.select().from(outbox).where(isDue).orderBy(outbox.nextAttemptAt).get();
    if (!message) return undefined;
    const minutes = RETRY_MINUTES[message.attempts] ?? 1440;
    const nextAttemptAt = new Date(clock().getTime() + minutes * 60_000);
    updateMessage(host, message.id, { attempts: message.attempts + 1, nextAttemptAt });
    return message;
  });
}

async function deliver(
  host: Host,
  { transport, from }: Mailer,
  message: Message,
): Promise<Message["status"]> {
  const { utilityId, topic } = message;
  const office = utilityId ? openOffice(host, utilityId) : undefined;
  const { subject, text, attachment, isOutdated } =
    topic.kind === "personal"
      ? personalLetter(host, topic)
      : compose(mustExist(office), topic, { isGoingOut: true });
  if (isOutdated) return "withdrawn";
  await transport.sendMail({
    from: { name: office?.utility.name ?? "Gallonage", address: from },
    to: { name: "", address: message.recipient },
    subject,
    text,
    attachments: attachment && [
      { filename: attachment.filename, content: await buffer(attachment.make()) },
    ],
  });
  return "sent";
}

interface SmtpError extends Error {
  command?: string;
  responseCode?: number;
}

/** Sends what is due. If the server itself is the trouble, it stops and leaves the rest waiting. */
export async function sendDueMail(
  host: Host,
  mailer: Mailer,
  stopping?: AbortSignal,
): Promise<void> {
  const next = () => (stopping?.aborted ? undefined : claimMessage(host));
  for (let message = next(); message; message = next()) {
    try {
      updateMessage(host, message.id, {
        status: await deliver(host, mailer, message),
        error: null,
      });
    } catch (thrown) {
      const { message: error, command, responseCode = 0 } = thrown as SmtpError;
      const isAboutRecipient = command === "RCPT TO";
      const isFinal =
        (isAboutRecipient && responseCode >= 500) || message.attempts >= RETRY_MINUTES.length;
      updateMessage(host, message.id, { status: isFinal ? "failed" : "waiting", error });
      if (!isAboutRecipient) return;
    }
  }
}

/** Sends straight to whoever is asking, so that they see the server's own answer. */
export async function sendTestMail(office: Office): Promise<void> {
  const mailer = mailerFor(office);
  if (!mailer) throw new Refusal("Set a mail server first.");
  const { name } = office.utility;
  const message = {
    from: { name, address: mailer.from },
    to: { name: "", address: office.actor },
    subject: `${name}: a test message`,
    text: "Mail from Gallonage is working.",
  };
  await mailer.transport.sendMail(message).catch((error: Error) => {
    throw new Refusal(`The message was not sent: ${error.message}`);
  });
  storeValue(office, "mailTestedOn", office.today);
}
