import { and, asc, desc, eq, ne, sql } from "drizzle-orm";
import { matching, orderOf, pageOf } from "@/db/listing";
import { applications } from "@/db/schema";
import { readableCode } from "@/lib/codes";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import type { Listing } from "@/lib/paging";
import type { IsoDate } from "@/lib/rates/period";
import { quoteConnection } from "@/lib/rates/quote";
import { found } from "@/lib/refusal";
import { addWorkingDays } from "@/lib/rules/calendar";
import type { Office } from "@/lib/utilities/office";

export type Application = typeof applications.$inferSelect;

export type Answers = Pick<
  typeof applications.$inferInsert,
  "request" | "name" | "email" | "phone" | "serviceAddress" | "mailingAddress" | "language"
>;

const inOffice = ({ utility }: Office) => eq(applications.utilityId, utility.id);

export function findApplication(office: Office, token: string): Application | undefined {
  const where = and(inOffice(office), eq(applications.token, token));
  return office.db.select().from(applications).where(where).get();
}

/** Staff see an application only once it is sent. */
export function applicationById(office: Office, id: number): Application {
  const where = and(inOffice(office), eq(applications.id, id), ne(applications.status, "draft"));
  return found(office.db.select().from(applications).where(where).get());
}

export function updateApplication(
  { db }: Office,
  { id }: Application,
  changes: Partial<Application>,
) {
  db.update(applications).set(changes).where(eq(applications.id, id)).run();
}

/** The form brings its own token, so sending it twice saves one draft. */
export function saveDraft(office: Office, token: string, answers: Answers): void {
  const quote = quoteConnection(office.version, answers.request);
  const draft = { ...answers, mailingAddress: answers.mailingAddress ?? null, quote };
  const existing = findApplication(office, token);
  if (existing && existing.status !== "draft") throw new ResidentRefusal("alreadySent");
  if (existing) return updateApplication(office, existing, draft);
  office.db
    .insert(applications)
    .values({
      ...draft,
      utilityId: office.utility.id,
      token,
      reference: readableCode(2),
      status: "draft",
    })
    .run();
}

export function submitApplication(office: Office, token: string): void {
  const application = found(findApplication(office, token));
  if (application.status !== "draft") return;
  updateApplication(office, application, { status: "submitted", submittedOn: office.today });
}

/** When the utility owes the applicant its next step, and the rule that says so. */
export function answerDeadline({ version }: Office, application: Application) {
  const { written_quote: quote, new_service: service } = version.policies;
  const isNewTap = application.request.answers.kind === "new_tap";
  const { days, section } = !isNewTap
    ? { days: service.reconnect_working_days, section: service.section }
    : quote
      ? { days: quote.working_days, section: quote.section }
      : { days: service.tap_working_days, section: service.section };
  const date: IsoDate = addWorkingDays(found(application.submittedOn), days);
  return { date, days, section };
}

export function waitingApplications(office: Office): Application[] {
  const where = and(inOffice(office), eq(applications.status, "submitted"));
  return office.db.select().from(applications).where(where).all();
}

export function listApplications(office: Office, listing: Listing) {
  const { reference, name, serviceAddress, submittedOn, status } = applications;
  const search = matching(listing.search, [reference, name, serviceAddress, applications.email]);
  const rows = office.db
    .select()
    .from(applications)
    .where(and(inOffice(office), ne(status, "draft"), search))
    .$dynamic();
  const waitingFirst = [desc(sql`${status} = 'submitted'`), asc(submittedOn), asc(applications.id)];
  const sortable = { reference, name, serviceAddress, submittedOn, status };
  return pageOf(office.db, rows, listing, orderOf(listing, sortable, waitingFirst));
}
