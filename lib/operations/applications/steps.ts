// Where an application stands: what comes next, and by when.
import { later } from "@/lib/core/calendar";
import type { Office } from "@/lib/platform/office/office";
import { extensionFeet } from "@/lib/rates/quotes/construction";
import {
  answerDeadline,
  connectionDeadline,
  constructionDeadline,
  type Deadline,
} from "@/lib/rules/new-service";
import { isNewTap, type Application } from "./applications";

export type ApplicationStep = "decide" | "reply" | "pay" | "inspect" | "connect";

/** New plumbing is inspected before it is served, and so is plumbing that may be new. */
export function needsInspection(application: Application): boolean {
  return isNewTap(application) && application.request.answers.new_construction !== "no";
}

export function needsConstruction({ quote, request }: Application): boolean {
  return (
    quote.review !== undefined || (request.answers.kind === "new_tap" && extensionFeet(request) > 0)
  );
}

export function answerDue({ version, utility }: Office, application: Application): Deadline {
  return answerDeadline(
    version.policies,
    utility.settings.holidays,
    isNewTap(application),
    application.since,
  );
}

/** The rule's deadline, unless the applicant chose a later day or was given one in writing. */
export function serviceDue({ version, utility }: Office, application: Application): Deadline {
  const { since, expectedOn, wantedOn } = application;
  const deadline = needsConstruction(application)
    ? constructionDeadline(version.policies, since)
    : connectionDeadline(version.policies, utility.settings.holidays, isNewTap(application), since);
  return { ...deadline, date: later(expectedOn ?? deadline.date, wantedOn ?? "") };
}

/** There is no deadline while it is the applicant's turn. */
export function nextStep(
  office: Office,
  application: Application,
): { step: ApplicationStep; deadline?: Deadline } | undefined {
  switch (application.status) {
    case "submitted":
      return { step: "decide", deadline: answerDue(office, application) };
    case "questioned":
      return { step: "reply" };
    case "approved":
      return { step: "pay" };
    case "paid": {
      const step = needsInspection(application) && !application.inspectedOn ? "inspect" : "connect";
      return { step, deadline: serviceDue(office, application) };
    }
  }
}
