// What an applicant does.
import { and, eq, inArray, lt, sql } from "drizzle-orm";
import { applications, documents, events, outbox } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import { readableCode } from "@/lib/core/codes";
import { keepDocument } from "@/lib/platform/documents/documents";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { quoteConnection } from "@/lib/rates/quotes/quote";
import { addressKey } from "@/lib/records/accounts/address";
import { advanceApplication } from "./advance";
import { agreementPdf } from "./agreement-pdf";
import {
  findApplication,
  isOpen,
  openApplications,
  updateApplication,
  type Application,
} from "./applications";
import { answerDue } from "./steps";

export type Answers = Pick<
  typeof applications.$inferInsert,
  | "request"
  | "name"
  | "email"
  | "phone"
  | "serviceAddress"
  | "mailingAddress"
  | "owner"
  | "wantedOn"
  | "language"
>;

/** An application that is never sent is deleted, with its uploads, after this long. */
export const DAYS_KEPT_UNSENT = 30;

function refuseIfTaken(office: Office, key: string, field?: string): void {
  if (openApplications(office, key).length > 0) throw new ResidentRefusal("addressTaken", field);
}

/** The form brings its own token, so sending it twice saves one application. */
export function saveUnsentApplication(office: Office, token: string, answers: Answers): void {
  const existing = findApplication(office, token);
  if (existing && existing.status !== "draft") throw new ResidentRefusal("alreadySent");
  const { mailingAddress = null, owner = null, wantedOn = null } = answers;
  const unsent = {
    ...answers,
    mailingAddress,
    owner,
    wantedOn,
    addressKey: addressKey(answers.serviceAddress),
    quote: quoteConnection(office.version, answers.request),
    since: office.today,
  };
  refuseIfTaken(office, unsent.addressKey, "serviceAddress");
  if (wantedOn && (wantedOn < office.today || wantedOn > addMonths(office.today, 12)))
    throw new ResidentRefusal("dayAhead", "wantedOn");
  if (existing) return updateApplication(office, existing, unsent);
  const identity = { utilityId: office.utility.id, token, reference: readableCode(2) };
  office.db
    .insert(applications)
    .values({ ...unsent, ...identity, status: "draft" })
    .run();
}

/** Signs the service agreement and sends the application. Doing it again changes nothing. */
export function submitApplication(office: Office, unsent: Application, signature: string): void {
  if (unsent.status !== "draft") return;
  refuseIfTaken(office, unsent.addressKey);
  const application = { ...unsent, quote: quoteConnection(office.version, unsent.request) };
  keepDocument(
    office,
    { applicationId: application.id },
    {
      kind: "agreement",
      name: wordsIn(application.language).t("agreement.title"),
      type: "pdf",
      content: agreementPdf(office, application, signature),
    },
  );
  const { quote, language } = application;
  const changes = { status: "submitted", submittedOn: office.today, quote, language } as const;
  const { date } = answerDue(office, { ...application, since: office.today });
  advanceApplication(office, application, changes, {
    kind: "application_submitted",
    facts: { answerOn: date },
  });
}

export function replyToOffice(office: Office, application: Application, note: string): void {
  if (application.status !== "questioned") return;
  const { date } = answerDue(office, { ...application, since: office.today });
  advanceApplication(
    office,
    application,
    { status: "submitted" },
    { kind: "application_answered", facts: { answerOn: date }, note },
  );
}

export const takesUploads = (application: Application) =>
  application.status === "draft" || isOpen(application);

export function deleteOldUnsentApplications({ db, utility, today }: Office): void {
  const { id, status, since, utilityId } = applications;
  const isOld = and(
    eq(utilityId, utility.id),
    eq(status, "draft"),
    lt(since, addDays(today, -DAYS_KEPT_UNSENT)),
  );
  for (const unsent of db.select({ id }).from(applications).where(isOld).all()) {
    const itsEvents = db
      .select({ id: events.id })
      .from(events)
      .where(eq(events.applicationId, unsent.id));
    db.delete(outbox)
      .where(inArray(sql`${outbox.topic} ->> 'eventId'`, itsEvents))
      .run();
    db.delete(events).where(eq(events.applicationId, unsent.id)).run();
    db.delete(documents).where(eq(documents.applicationId, unsent.id)).run();
    db.delete(applications).where(eq(id, unsent.id)).run();
  }
}
