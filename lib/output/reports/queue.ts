// The one queue of applications and requests.
import { desc, inArray } from "drizzle-orm";
import { requests } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { openApplications, type Application } from "@/lib/operations/applications/applications";
import { applicantComplaints } from "@/lib/operations/applications/complaints";
import {
  needsConstruction,
  nextStep,
  type ApplicationStep,
} from "@/lib/operations/applications/steps";
import { openRequests, requestDue, selectRequests } from "@/lib/operations/requests/requests";
import { english } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { inView, pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import type { Deadline } from "@/lib/rules/new-service";
import { REQUEST_KINDS, REQUESTS } from "@/lib/rules/requests";
import { addWorkingDays } from "@/lib/rules/working-days";

const STEPS: Record<ApplicationStep, string> = {
  decide: "Price and answer",
  reply: "Waiting for their answer",
  pay: "Waiting for payment",
  inspect: "Inspect and connect",
  connect: "Connect",
};

function reasonFor(application: Application, { days, section }: Deadline): string {
  const rule = sectionName(section);
  if (application.status === "paid" && application.expectedOn)
    return "You gave them this day in writing.";
  if (application.status === "paid" && needsConstruction(application)) {
    return `Construction that takes over ${days} days must be explained in writing (${rule}).`;
  }
  return `Working days allowed: ${days} (${rule}).`;
}

export function applicationWork(office: Office, application: Application) {
  const next = nextStep(office, application);
  const deadline = next?.deadline;
  return (
    next && {
      what: STEPS[next.step],
      why: deadline ? reasonFor(application, deadline) : "",
      deadline: deadline?.date,
    }
  );
}

/** Soonest deadline first, then whatever is waiting on the applicant. */
export function queueOf(office: Office) {
  const applied = openApplications(office).map((application) => {
    const { id, name, serviceAddress: address, submittedOn, request } = application;
    const { what, deadline } = mustExist(applicationWork(office, application));
    const kind = {
      new_tap: "new connection",
      existing_meter: "existing meter",
      transfer: "transfer",
    }[request.answers.kind ?? ""];
    return {
      what: `${what}: ${kind}`,
      name,
      address,
      madeOn: submittedOn,
      deadline,
      href: staffPath(office, "applications", id),
    };
  });
  const asked = openRequests(office).map((request) => {
    const { id, kind, name, address, madeOn } = request;
    const what = english.t(`request.kinds.${kind}.name`);
    return {
      what,
      name,
      address,
      madeOn,
      deadline: requestDue(office, request),
      href: staffPath(office, "requests", id),
    };
  });
  const { holidays, requestWorkingDays } = office.utility.settings;
  const complained = applicantComplaints(office)
    .filter(({ answer }) => !answer)
    .map(({ application: { id, name, serviceAddress }, madeOn }) => ({
      what: "Applicant’s complaint",
      name,
      address: serviceAddress,
      madeOn,
      deadline: addWorkingDays(holidays, madeOn, requestWorkingDays),
      href: staffPath(office, "applications", id),
    }));
  return [...applied, ...asked, ...complained].sort((a, b) =>
    (a.deadline ?? "9999").localeCompare(b.deadline ?? "9999"),
  );
}

export const queueSheet = defineSheet({
  title: "Open requests",
  load(office: Office, filter: Filter) {
    const isApplication = ({ href }: { href: string }) =>
      href.startsWith(staffPath(office, "applications"));
    const rows = inView(queueOf(office), filter, {
      due: ({ deadline }) => deadline && deadline <= office.today,
      applications: isApplication,
      requests: (row) => !isApplication(row),
    });
    return pageOfRows(rows, filter);
  },
  views: {
    all: "All",
    due: "Due or late",
    applications: "Applications",
    requests: "From customers",
  },
  columns: [
    { key: "what", heading: "To do" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Service address", hidden: "narrow" },
    { key: "madeOn", heading: "Sent", kind: "date", hidden: "narrow" },
    { key: "deadline", heading: "Deadline", kind: "date" },
  ],
});

const USUAL_YEARS_KEPT = 2;

/** Complaints and disputes, as the tariffs ask them to be kept. None is ever deleted. */
export const complaintRegister = defineSheet({
  title: "Complaint register",
  load(office: Office, filter: Filter) {
    const years = office.version.policies.complaints?.keep_years ?? USUAL_YEARS_KEPT;
    const kinds = REQUEST_KINDS.filter((kind) => REQUESTS[kind].isComplaint);
    const rows = selectRequests(office, inArray(requests.kind, kinds))
      .orderBy(desc(requests.id))
      .all()
      .map(
        ({
          accountId,
          number,
          name,
          address,
          madeOn,
          kind,
          details,
          status,
          result,
          closedOn,
        }) => ({
          accountId,
          number,
          name,
          address,
          madeOn,
          closedOn,
          nature: `${kind === "dispute" ? "Bill dispute" : "Complaint"}: ${details.description}`,
          result: result ?? (status === "open" ? "Open" : "Withdrawn"),
          keepUntil: closedOn && addMonths(closedOn, 12 * years),
        }),
      );
    const applicants = applicantComplaints(office).map(
      ({ application, madeOn, nature, answer }) => ({
        accountId: application.accountId,
        number: `Application ${application.reference}`,
        name: application.name,
        address: application.serviceAddress,
        madeOn,
        closedOn: answer?.date ?? null,
        nature: `Applicant’s complaint: ${nature}`,
        result: answer?.note ?? "Open",
        keepUntil: answer ? addMonths(answer.date, 12 * years) : null,
      }),
    );
    const all = [...rows, ...applicants.reverse()].sort((a, b) => b.madeOn.localeCompare(a.madeOn));
    return pageOfRows(all, filter);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "address", heading: "Address" },
    { key: "madeOn", heading: "Made", kind: "date" },
    { key: "nature", heading: "Nature" },
    { key: "result", heading: "Disposition" },
    { key: "closedOn", heading: "Settled", kind: "date" },
    { key: "keepUntil", heading: "Keep until", kind: "date" },
  ],
});
