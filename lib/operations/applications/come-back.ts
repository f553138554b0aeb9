// The ways back to an application, for someone who does not have its page's address.
import { and, count, eq, sql } from "drizzle-orm";
import { outbox } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import { isDemo } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { queueMail } from "@/lib/platform/outbox/outbox";
import { canMailLinks } from "@/lib/platform/outbox/settings";
import { eventsOf } from "@/lib/platform/timeline/events";
import { advanceApplication } from "./advance";
import { applicationsByReference, type Application } from "./applications";
import { DAYS_KEPT_UNSENT } from "./apply";

const MOST_COPIES_A_DAY = 3;

/** The demo sends nothing, but its staff can read the message in the outbox. */
export const offersEmailedLink = (office: Office) => canMailLinks(office) || isDemo(office);

/** Emails the way back to an unsent application, at most once a day. */
export function sendResumeLink(office: Office, application: Application): void {
  const [last] = eventsOf(office, { applicationId: application.id });
  if (application.status !== "draft" || last?.date === office.today) return;
  const facts = { keptUntilOn: addDays(application.since, DAYS_KEPT_UNSENT) };
  advanceApplication(office, application, {}, { kind: "application_saved", facts });
}

function copiesToday({ db, utility, today }: Office, eventId: number): number {
  const isCopy = and(
    eq(outbox.utilityId, utility.id),
    eq(outbox.queuedOn, today),
    eq(sql`${outbox.topic} ->> 'eventId'`, eventId),
  );
  return db.select({ total: count() }).from(outbox).where(isCopy).get()?.total ?? 0;
}

/** Every email about an application has its link, and the latest also says where it stands. */
function sendLinkAgain(office: Office, application: Application): void {
  const [last] = eventsOf(office, { applicationId: application.id });
  if (application.status === "draft" && last?.date !== office.today)
    sendResumeLink(office, application);
  else if (last && copiesToday(office, last.id) < MOST_COPIES_A_DAY)
    queueMail(office, application.email, { kind: "event", eventId: last.id });
}

/**
 * Emails the link if the reference and the email belong together, and does not say whether they did.
 * They never open the page themselves, since all staff can read both, and the page shows the bill code.
 */
export function sendLinkByReference(office: Office, typed: string, email: string): void {
  if (!offersEmailedLink(office)) return;
  const letters = typed.toUpperCase().replace(/[^A-Z0-9]/g, "");
  const reference = `${letters.slice(0, 4)}-${letters.slice(4)}`;
  for (const application of applicationsByReference(office, reference)) {
    if (application.email.toLowerCase() === email.toLowerCase()) sendLinkAgain(office, application);
  }
}
