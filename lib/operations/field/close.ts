// Closing a work order does to the account whatever the office would have done on hearing of the work.
import type { WorkCause } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { applicationById } from "@/lib/operations/applications/applications";
import { shutoffObstacle } from "@/lib/operations/collections/shutoff-orders";
import { reconnect, shutOffForNonpayment } from "@/lib/operations/collections/shutoffs";
import { connectApplicant, fulfillRequest } from "@/lib/operations/requests/fulfill";
import { requestOf } from "@/lib/operations/requests/requests";
import { dayAskedFor } from "@/lib/operations/requests/work";
import type { Readings } from "@/lib/operations/service/moves";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { accountById, accountsAt, type Account } from "@/lib/records/accounts/find";
import { billedThrough } from "@/lib/records/bills/live";
import type { MeterToSet } from "@/lib/records/meters/placements";
import { readsAt } from "@/lib/records/meters/reads";
import { swapMeter } from "@/lib/records/meters/swap";
import { shutoffOf } from "@/lib/records/standing/service";
import { endWorkOrder, type WorkOrder } from "@/lib/records/work-orders/orders";
import type { RequestKind } from "@/lib/rules/requests";
import { takeFieldReadings } from "./reread";

/** What came back from the field. Each kind of order needs only some of it. */
export interface FieldReport extends Readings {
  date: IsoDate;
  note?: string;
  /** A meter that was set. In a swap, `reading` is the old one's last. */
  meter?: MeterToSet;
  position?: number;
  afterHours?: boolean;
}

interface Visit {
  office: Office;
  order: WorkOrder;
  account: Account;
  report: FieldReport;
}

const IF_ALREADY_OFF = "If you have closed the valve, open it again.";

function refuseIfEnded({ status, cause, outcome }: WorkOrder): void {
  if (status === "open") return;
  if (status !== "withdrawn") throw new Refusal("This order has already been closed.");
  throw new Refusal(
    cause === "nonpayment"
      ? `Do not shut off. ${outcome} ${IF_ALREADY_OFF}`
      : `This order was withdrawn. ${outcome}`,
  );
}

const readings = ({ office, account, order, report }: Visit) =>
  takeFieldReadings(office, account, order, report);

function shutOff(visit: Visit): string[] {
  const { office, account, order } = visit;
  const obstacle = shutoffObstacle(office, account.id);
  if (obstacle) throw new Refusal(`Do not shut off. ${obstacle.why} ${IF_ALREADY_OFF}`);
  const taken = readings(visit);
  // The decision is that of whoever sent the truck.
  shutOffForNonpayment({ ...office, actor: order.madeBy }, account);
  return ["Service is shut off.", ...taken];
}

function turnBackOn(visit: Visit): string[] {
  const { office, account, report } = visit;
  const taken = readings(visit);
  reconnect(office, account, { afterHours: report.afterHours ?? false, waiveFee: false });
  return ["Service is back on.", ...taken];
}

function swap({ office, account, report }: Visit): string[] {
  const { date, reading, meter, position } = report;
  if (reading === undefined) throw new Refusal("Enter the old meter's last reading.", "reading");
  swapMeter(office, account.locationId, date, reading, mustExist(meter), position);
  return [`The meter came out at ${english.number(reading)}, and ${describeNew(report)}`];
}

function describeNew({ meter }: FieldReport): string {
  const { serial, reading } = mustExist(meter);
  return `${serial ? `meter ${serial}` : "the new one"} went in at ${english.number(reading)}.`;
}

function ordinaryWork(visit: Visit): string[] {
  const { office, order, account } = visit;
  if (order.kind === "swap") return swap(visit);
  if (order.kind === "turn_on" && shutoffOf(office, account.id)) return turnBackOn(visit);
  const taken = readings(visit);
  if (order.kind === "reread" && taken.length === 0)
    throw new Refusal("Enter the reading.", "reading");
  return taken;
}

/** These need nothing from the office but what the field reports. */
const FINISHED_IN_THE_FIELD: RequestKind[] = [
  "move_out",
  "transfer",
  "seasonal_stop",
  "restart",
  "leak_report",
];

function forRequest(visit: Visit): string[] {
  const { office, order, account, report } = visit;
  const { date, reading, otherReadings } = report;
  const request = requestOf(office, account, mustExist(order.sourceId));
  if (!FINISHED_IN_THE_FIELD.includes(request.kind))
    return [...ordinaryWork(visit), "The office has yet to answer the request."];
  const askedFor = dayAskedFor(request);
  if (askedFor && date < askedFor)
    throw new Refusal(`The customer asked for ${english.date(askedFor)}, and no sooner.`, "date");
  const taken =
    request.kind === "leak_report"
      ? readings(visit)
      : reading === undefined
        ? []
        : [`Read ${english.number(reading)}.`];
  fulfillRequest(office, request, { date, reading, otherReadings });
  return [...taken, "The request is done, and the customer is told."];
}

function forApplication({ office, order, report }: Visit): string[] {
  const { date, meter, otherReadings } = report;
  const reading = meter?.reading ?? report.reading;
  const application = applicationById(office, mustExist(order.sourceId));
  connectApplicant(office, application, { date, reading, otherReadings, meter });
  const taken = meter
    ? [sentenceCase(describeNew(report))]
    : reading === undefined
      ? []
      : [`Read ${english.number(reading)}.`];
  return ["Service has started.", ...taken];
}

const WORK: Record<WorkCause, (visit: Visit) => string[]> = {
  staff: ordinaryWork,
  exception: ordinaryWork,
  nonpayment: shutOff,
  reconnection: turnBackOn,
  request: forRequest,
  application: forApplication,
};

/** Whoever has service at the order's address on a day. A meter's read or swap is theirs, even if they moved in after it was ordered. */
export function accountVisited(
  office: Office,
  order: WorkOrder,
  date: IsoDate,
): Account | undefined {
  const ordered = order.accountId ? accountById(office, order.accountId) : undefined;
  if (!ordered?.closedOn || (order.cause !== "staff" && order.cause !== "exception"))
    return ordered;
  return (
    accountsAt(office, ordered.locationId).findLast(({ openedOn }) => openedOn <= date) ?? ordered
  );
}

/** A read that has been billed is only changed by a correction, which is the office's to make. */
function isTooLateFor(
  office: Office,
  account: Account,
  { cause }: WorkOrder,
  { date, reading }: FieldReport,
): boolean {
  if (
    cause === "request" ||
    reading === undefined ||
    date > (billedThrough(office, account.id, "read") ?? "")
  )
    return false;
  return !readsAt(office, account.locationId).some(
    (read) => read.date === date && read.reading === reading,
  );
}

export function closeWorkOrder(office: Office, order: WorkOrder, report: FieldReport): void {
  refuseIfEnded(order);
  const { date, note } = report;
  if (date < order.madeOn)
    throw new Refusal(`The order was not made until ${english.date(order.madeOn)}.`, "date");
  const account = accountVisited(office, order, date);
  if (account && order.kind === "reread" && isTooLateFor(office, account, order, report))
    return reportNotDone(
      office,
      order,
      `The re-read's ${english.number(mustExist(report.reading))} of ${english.date(date)} was not saved, since that day has been billed. Correct the read if it was wrong. ${note ?? ""}`.trim(),
    );
  const done = account ? WORK[order.cause]({ office, order, account, report }) : [];
  endWorkOrder(office, order, { status: "done", closedOn: date, outcome: done.join(" "), note });
}

/** Hands an order back to the office, as when a gate is locked. */
export function reportNotDone(office: Office, order: WorkOrder, note: string): void {
  refuseIfEnded(order);
  endWorkOrder(office, order, { status: "not_done", note, needsAnswer: true });
}
