// An applicant has no account to make a request on, so a complaint and its answer are steps of the application.
import { and, inArray, isNotNull } from "drizzle-orm";
import { events } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { belongingTo } from "@/lib/platform/timeline/events";
import { advanceApplication } from "./advance";
import { anyApplication, type Application } from "./applications";

export interface ApplicantComplaint {
  application: Application;
  madeOn: IsoDate;
  nature: string;
  answer?: { date: IsoDate; note: string };
}

/** Earliest first. An answer settles every complaint that was open before it. */
export function applicantComplaints(office: Office, applicationId?: number): ApplicantComplaint[] {
  const steps = office.db
    .select()
    .from(events)
    .where(
      and(
        isNotNull(events.applicationId),
        belongingTo(events, office, applicationId ? { applicationId } : undefined),
        inArray(events.kind, ["application_complaint", "application_complaint_answered"]),
      ),
    )
    .orderBy(events.id)
    .all();
  return steps
    .filter(({ kind }) => kind === "application_complaint")
    .map((made) => {
      const answer = steps.find(
        ({ id, kind, applicationId }) =>
          id > made.id && kind !== made.kind && applicationId === made.applicationId,
      );
      return {
        application: anyApplication(office, mustExist(made.applicationId)),
        madeOn: made.date,
        nature: made.note ?? "",
        answer: answer && { date: answer.date, note: answer.note ?? "" },
      };
    });
}

export const hasOpenComplaint = (office: Office, { id }: Application) =>
  applicantComplaints(office, id).some(({ answer }) => !answer);

export function takeComplaint(office: Office, application: Application, note: string): void {
  advanceApplication(office, application, {}, { kind: "application_complaint", note });
}

export function answerComplaint(office: Office, application: Application, note: string): void {
  if (!hasOpenComplaint(office, application)) throw new Refusal("No complaint is open.");
  advanceApplication(office, application, {}, { kind: "application_complaint_answered", note });
}
