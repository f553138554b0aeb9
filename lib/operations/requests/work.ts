// The requests that take a trip to the meter.
import type { WorkKind } from "@/db/schema";
import { later } from "@/lib/core/calendar";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import type { ServiceRequest } from "@/lib/records/standing/requests";
import { makeWorkOrder, workOrdersFor } from "@/lib/records/work-orders/orders";
import type { RequestDetails, RequestKind } from "@/lib/rules/requests";

interface Trip {
  kind: WorkKind;
  instructions: string;
  /** The office has nothing to decide first, so the order is made with the request. */
  isAtOnce?: true;
}

const TRIPS: Partial<Record<RequestKind, (details: RequestDetails) => Trip>> = {
  move_out: () => ({
    kind: "turn_off",
    instructions: "Moving out. Take the final reading.",
    isAtOnce: true,
  }),
  transfer: () => ({ kind: "reread", instructions: "Selling. Take the final reading." }),
  seasonal_stop: () => ({
    kind: "turn_off",
    instructions: "Away for the season. Take a reading.",
    isAtOnce: true,
  }),
  restart: () => ({ kind: "turn_on", instructions: "Back for the season.", isAtOnce: true }),
  leak_report: ({ description = "" }) => ({
    kind: "leak_check",
    instructions: description,
    isAtOnce: true,
  }),
  meter_size: ({ size }) => ({ kind: "swap", instructions: `Set a ${size}-inch meter.` }),
  meter_test: ({ observe }) => ({
    kind: "repair",
    instructions: `Test the meter.${observe === "yes" ? " The customer wants to watch." : ""}`,
  }),
  relocation: ({ place }) => ({ kind: "repair", instructions: `Move the meter: ${place}` }),
};

export const tripFor = ({ kind, details }: ServiceRequest) => TRIPS[kind]?.(details);

export const purposeOfRequest = ({ id, accountId }: ServiceRequest) =>
  ({ accountId, cause: "request", sourceId: id }) as const;

/** The day that the customer chose, before which their service must not change. */
export const dayAskedFor = ({ details }: ServiceRequest) => details.lastDay ?? details.restartDay;

export function orderWorkForRequest(office: Office, request: ServiceRequest): number {
  const trip = tripFor(request);
  if (!trip || request.status !== "open") throw new Refusal("This request needs no work order.");
  const { kind, instructions } = trip;
  const dueOn = later(dayAskedFor(request) ?? "", office.today);
  return makeWorkOrder(office, { ...purposeOfRequest(request), kind, instructions, dueOn });
}

/** Whether the field has already changed the meter that a request asked to change. */
export const isSwapped = (office: Office, request: ServiceRequest) =>
  workOrdersFor(office, purposeOfRequest(request)).some(
    ({ kind, status }) => kind === "swap" && status === "done",
  );
