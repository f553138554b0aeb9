// Letters for those who have chosen paper. They wait in the outbox until someone prints and mails them.
import { and, eq, lte } from "drizzle-orm";
import { outbox } from "@/db/schema";
import { addEventLetter } from "@/lib/output/print/letter";
import type { Office } from "@/lib/platform/office/office";
import type { Message } from "@/lib/platform/outbox/outbox";
import { bytesOf, newPdf } from "@/lib/platform/pdf/typeset";
import { eventById } from "@/lib/platform/timeline/events";

const isWaiting = ({ utility }: Office) =>
  and(eq(outbox.utilityId, utility.id), eq(outbox.status, "waiting"), eq(outbox.channel, "paper"));

export const waitingLetters = (office: Office): Message[] =>
  office.db.select().from(outbox).where(isWaiting(office)).orderBy(outbox.id).all();

/** `throughId` is the last letter that was on the page, so that one which came since is not taken for mailed. */
export function lettersPdf(office: Office, throughId: number): Buffer {
  const pdf = newPdf("Letters", "en");
  for (const { id, topic } of waitingLetters(office))
    if (id <= throughId && topic.kind === "event")
      addEventLetter(pdf, office, eventById(office, topic.eventId));
  return bytesOf(pdf);
}

export function recordLettersMailed(office: Office, throughId: number): void {
  office.db
    .update(outbox)
    .set({ status: "sent", sentAt: office.clock() })
    .where(and(isWaiting(office), lte(outbox.id, throughId)))
    .run();
}
