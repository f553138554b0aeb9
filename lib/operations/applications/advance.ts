import { later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { recordEvent, type AccountEvent } from "@/lib/platform/timeline/events";
import { makeWorkOrder, settleOrderFor, withdrawOrderFor } from "@/lib/records/work-orders/orders";
import { anyApplication, isNewTap, updateApplication, type Application } from "./applications";
import { nextStep } from "./steps";

export const purposeOfApplication = ({ id, accountId }: Application) =>
  ({ accountId: mustExist(accountId), cause: "application", sourceId: id }) as const;

/** Orders the tap or the turn-on, for the day that the applicant wants or else today. */
export function orderConnection(office: Office, application: Application): number {
  if (nextStep(office, application)?.step !== "connect")
    throw new Refusal("The application must be paid, and any inspection passed, first.");
  const { request, wantedOn } = application;
  const isTap = isNewTap(application);
  return makeWorkOrder(office, {
    ...purposeOfApplication(application),
    kind: isTap ? "tap" : "turn_on",
    instructions: isTap
      ? `New service, with a ${request.answers.meter_size}-inch meter.`
      : "New customer. Take their first reading.",
    dueOn: later(wantedOn ?? "", office.today),
  });
}

/** An application has an open work order for as long as connecting it is the next step. */
function followWithOrder(office: Office, before: Application, after: Application): void {
  if (!after.accountId) return;
  const isReady = (application: Application) => nextStep(office, application)?.step === "connect";
  const purpose = purposeOfApplication(after);
  if (after.status === "connected") settleOrderFor(office, purpose);
  else if (!isReady(after))
    withdrawOrderFor(office, purpose, "Service is no longer ready to start.");
  else if (!isReady(before)) orderConnection(office, after);
}

/** Records a step, with the changes that it makes, and emails the applicant. */
export function advanceApplication(
  office: Office,
  application: Application,
  changes: Partial<Application>,
  event: AccountEvent,
): void {
  updateApplication(office, application, {
    since: changes.status ? office.today : application.since,
    ...changes,
  });
  recordEvent(office, { applicationId: application.id }, event, application.email);
  followWithOrder(office, application, anyApplication(office, application.id));
}
