// Applications at each of their stages, and residents' requests.
import { addDays } from "@/lib/core/calendar";
import { secretToken } from "@/lib/core/codes";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { findApplication } from "@/lib/operations/applications/applications";
import { saveUnsentApplication, submitApplication } from "@/lib/operations/applications/apply";
import { approveApplication, askApplicant } from "@/lib/operations/applications/decide";
import { recordPayment } from "@/lib/operations/payments/payment";
import { fulfillRequest, type WorkReport } from "@/lib/operations/requests/fulfill";
import { kindsOpenTo } from "@/lib/operations/requests/kinds";
import { makeRequest, requestById } from "@/lib/operations/requests/requests";
import { officeOn } from "@/lib/platform/office/office";
import { orRefuse } from "@/lib/platform/tables/cells";
import type { Typed } from "@/lib/rates/inputs";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";
import { billsOf } from "@/lib/records/bills/bills";
import { bringInHeld } from "@/lib/records/deposits/held";
import type { RequestDetails, RequestKind } from "@/lib/rules/requests";
import { inventAddress, inventCustomer } from "./invent";
import type { Town } from "./town";

function apply(
  { office, name: town }: Town,
  daysAgo: number,
  typed: Typed = {},
  serviceAddress?: string,
) {
  const then = officeOn(office, addDays(office.today, -daysAgo));
  const [seed, token] = [`${office.utility.slug}-applicant-${daysAgo}`, secretToken()];
  const customer = inventCustomer(seed, false);
  const request = orRefuse(
    readQuoteRequest(office.utility.tariff, office.version, { meter_size: "5/8", ...typed }),
  );
  saveUnsentApplication(then, token, {
    ...customer,
    serviceAddress: serviceAddress ?? inventAddress(seed, town),
    request,
  });
  const current = () => mustExist(findApplication(office, token));
  submitApplication(then, current(), customer.name);
  return { then, current };
}

export function receiveApplications(town: Town): void {
  const { office, households } = town;
  apply(town, 3);
  apply(town, 2, { extension_feet: "350", platted: "yes" });
  apply(town, 1, { subdivides: "yes", meters: "12" });
  apply(town, 0, { kind: "transfer" }, households[12]?.account.address);

  const questioned = apply(town, 6);
  askApplicant(questioned.then, questioned.current(), "Please add a copy of the deed.");

  const paid = apply(town, 4);
  approveApplication(paid.then, paid.current(), { cents: { meter_installation: 8500 } });
  const { accountId, quote } = paid.current();
  const date = addDays(office.today, -1);
  recordPayment(officeOn(office, date), {
    accountId: mustExist(accountId),
    date,
    cents: quote.cents,
    method: "check",
    reference: "1207",
    key: "demo:connection",
  });
}

/** Every fourth home paid a deposit or a membership to the old system. */
export function takeDeposits({ office, households }: Town, paidOn: IsoDate): void {
  const isMemberOwned = office.utility.tariff.ownership === "member";
  const held = isMemberOwned
    ? ({ kind: "membership", cents: 18_000 } as const)
    : ({ kind: "deposit", cents: 5000 } as const);
  for (const [index, { account }] of households.entries()) {
    if (index % 4 === 0) bringInHeld(office, account.id, { ...held, paidOn });
  }
}

export function receiveRequests({ office, households }: Town): void {
  function ask(
    household: number,
    daysAgo: number,
    kind: RequestKind,
    details: RequestDetails,
    report?: WorkReport,
  ) {
    const then = officeOn(office, addDays(office.today, -daysAgo));
    const { account } = mustExist(households[household]);
    if (!kindsOpenTo(office, account).includes(kind)) return;
    const id = makeRequest(then, account, { kind, details, key: `demo:${kind}` });
    if (report) fulfillRequest(then, requestById(then, id), { date: then.today, ...report });
  }
  const latestBill = (household: number) =>
    String(billsOf(office, mustExist(households[household]).account)[0]?.id);

  ask(16, 1, "move_out", {
    lastDay: addDays(office.today, 3),
    forwardTo: "40 Example Avenue, Austin, TX 78701",
  });
  ask(9, 0, "restart", { restartDay: office.today });
  ask(13, 2, "dispute", {
    bill: latestBill(13),
    description: "We were away for three weeks of this month.",
  });
  ask(17, 2, "meter_test", { observe: "yes" });
  ask(
    18,
    9,
    "meter_test",
    { observe: "no" },
    { test: { percent: "99.6", tester: "Example Meter Shop" } },
  );
  ask(
    19,
    12,
    "complaint",
    { description: "Low pressure every evening." },
    { note: "A valve was half shut. We have opened it." },
  );
  ask(24, 10, "senior_delay", { isSenior: "yes" }, {});
}
