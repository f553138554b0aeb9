import { and, desc, eq, getTableColumns, type SQL } from "drizzle-orm";
import { accounts, customers, locations, requests } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { ruleRequiringPlan } from "@/lib/operations/collections/offer-plan";
import { reviewAccounts } from "@/lib/operations/collections/review";
import { undoSeniorClaim } from "@/lib/operations/collections/senior-claim";
import { reviewShutoffOrder } from "@/lib/operations/collections/shutoff-orders";
import { attributesOf } from "@/lib/operations/service/edit";
import { sectionName } from "@/lib/platform/i18n/lines";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import { notify, type AccountEvent } from "@/lib/platform/timeline/events";
import { requestsShown } from "@/lib/platform/timeline/privacy";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { billOf } from "@/lib/records/bills/bills";
import { balanceOf } from "@/lib/records/ledger/balances";
import { requestsOf, type ServiceRequest } from "@/lib/records/standing/requests";
import { settleOrderFor, withdrawOrderFor } from "@/lib/records/work-orders/orders";
import { REQUESTS, type RequestDetails, type RequestKind } from "@/lib/rules/requests";
import { addWorkingDays, workingDayOnOrAfter } from "@/lib/rules/working-days";
import { kindsOpenTo } from "./kinds";
import { orderWorkForRequest, purposeOfRequest, tripFor } from "./work";

/** This utility's requests, as far as the reader may see them. */
const inOffice = (office: Office) =>
  and(eq(requests.utilityId, office.utility.id), requestsShown(office));

export function requestOf(office: Office, account: Account, id: number): ServiceRequest {
  return orNotFound(requestsOf(office, account).find((request) => request.id === id));
}

export function requestById(office: Office, id: number): ServiceRequest {
  return orNotFound(
    office.db
      .select()
      .from(requests)
      .where(and(inOffice(office), eq(requests.id, id)))
      .get(),
  );
}

/** Requests with the name and address of the account. */
export function selectRequests(office: Office, where?: SQL) {
  return office.db
    .select({
      ...getTableColumns(requests),
      number: accounts.number,
      name: customers.name,
      address: locations.address,
    })
    .from(requests)
    .innerJoin(accounts, eq(accounts.id, requests.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(and(inOffice(office), where));
}

/** Latest first. Rules read `requestsOf`, which hides nothing. */
export const requestsListedFor = (office: Office, account: Account) =>
  selectRequests(office, eq(requests.accountId, account.id)).orderBy(desc(requests.id)).all();

export const openRequests = (office: Office) =>
  selectRequests(office, eq(requests.status, "open")).all();

/** The day that the customer chose, but never sooner than the office has to act. */
export function requestDue(
  { utility }: Office,
  { kind, details, madeOn }: Pick<ServiceRequest, "kind" | "details" | "madeOn">,
): IsoDate {
  const { holidays, requestWorkingDays } = utility.settings;
  const soonest = addWorkingDays(
    holidays,
    madeOn,
    REQUESTS[kind].isUrgent ? 1 : requestWorkingDays,
  );
  return workingDayOnOrAfter(holidays, later(soonest, details.lastDay ?? details.restartDay ?? ""));
}

const MOST_OPEN_COMPLAINTS = 10;
const MOST_DAYS_AHEAD = 366;

function checkDetails(office: Office, account: Account, details: RequestDetails): void {
  const { today, version } = office;
  for (const name of ["lastDay", "restartDay"] as const) {
    const day = details[name];
    if (day && (day < today || day > addDays(today, MOST_DAYS_AHEAD)))
      throw new ResidentRefusal("dayAhead", name);
  }
  if (details.repairedOn && details.repairedOn > today)
    throw new ResidentRefusal("dayPast", "repairedOn");
  if (details.bill && billOf(office, account, Number(details.bill)).canceledOn)
    throw new ResidentRefusal("choose", "bill");
  const { size } = details;
  if (
    size &&
    (size === attributesOf(office, account).meter_size || !version.meter_sizes.includes(size))
  ) {
    throw new ResidentRefusal("otherSize", "size");
  }
}

export interface NewRequest {
  kind: RequestKind;
  details: RequestDetails;
  key: string;
}

export function makeRequest(
  office: Office,
  account: Account,
  { kind, details, key }: NewRequest,
): number {
  const { db, utility, today, actor } = office;
  const made = requestsOf(office, account);
  const repeat = made.find((request) => request.key === key);
  if (repeat) return repeat.id;
  if (!kindsOpenTo(office, account).includes(kind)) throw new ResidentRefusal("stale");
  const alike = made.filter((request) => request.kind === kind && request.status === "open");
  if (alike.length >= (REQUESTS[kind].isComplaint ? MOST_OPEN_COMPLAINTS : 1))
    throw new ResidentRefusal("alreadyAsked");
  checkDetails(office, account, details);

  const request = db
    .insert(requests)
    .values({
      utilityId: utility.id,
      accountId: account.id,
      kind,
      key,
      details,
      madeOn: today,
      madeBy: actor,
      status: "open",
    })
    .returning()
    .get();
  const facts = { request: kind, dueOn: requestDue(office, request) };
  notify(office, account, { kind: "request_made", facts }, request.id);
  if (tripFor(request)?.isAtOnce) orderWorkForRequest(office, request);
  // A complaint, a medical hold or a plan protects service from the moment that it is asked for.
  reviewShutoffOrder(office, account.id);
  // The delay at 60 reaches back to the latest bill.
  if (kind === "senior_delay") reviewAccounts(office, [account.id]);
  return request.id;
}

/** Ends an open request, and tells the customer how. */
export function closeRequest(
  office: Office,
  request: ServiceRequest,
  status: ServiceRequest["status"],
  { kind, facts, note }: AccountEvent,
  until?: IsoDate,
): void {
  if (request.status !== "open") throw new ResidentRefusal("alreadyClosed");
  const changes = { status, closedOn: office.today, result: note, until };
  office.db.update(requests).set(changes).where(eq(requests.id, request.id)).run();
  const event = { kind, facts: { request: request.kind, ...facts }, note };
  notify(office, accountById(office, request.accountId), event, request.id);
  if (status === "done") settleOrderFor(office, purposeOfRequest(request));
  else withdrawOrderFor(office, purposeOfRequest(request), `The request was ${status}.`);
  if (request.kind === "senior_delay" && status !== "done")
    undoSeniorClaim(office, request.accountId, request.madeOn);
}

export function withdrawRequest(office: Office, request: ServiceRequest): void {
  closeRequest(office, request, "withdrawn", { kind: "request_withdrawn" });
}

export function declineRequest(office: Office, request: ServiceRequest, note: string): void {
  const rule =
    request.kind === "payment_plan" &&
    ruleRequiringPlan(office, accountById(office, request.accountId), request.madeOn);
  if (rule && balanceOf(office, request.accountId) > 0)
    throw new Refusal(
      `A plan must be offered (${sectionName(rule)}). You may agree to a different length.`,
    );
  const kind = request.kind === "variance" ? "variance_refused" : "request_declined";
  closeRequest(office, request, "declined", { kind, note });
}

/** Details are private unless the customer's latest choice allows otherwise. A "no" needs no approval. */
export function allowsDisclosure(made: ServiceRequest[]): boolean {
  const latest = made.find(
    ({ kind, status, details }) =>
      kind === "disclosure" && (status === "done" || details.allow === "no"),
  );
  return latest?.details.allow === "yes";
}
