// Carries out a request: the work itself, its fee, and the written result.
import { eq } from "drizzle-orm";
import { customers, requests } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Application } from "@/lib/operations/applications/applications";
import { type Start, startService } from "@/lib/operations/applications/connect";
import {
  chargeRequestFee,
  isInDoubt,
  monthsAway,
  requestFee,
} from "@/lib/operations/billing/request-fees";
import { agreePaymentPlan } from "@/lib/operations/collections/offer-plan";
import { adjustForLeak, type LeakAsked } from "@/lib/operations/corrections/credits";
import {
  closeAccount,
  pauseService,
  type Readings,
  resumeService,
} from "@/lib/operations/service/moves";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { AccountEvent } from "@/lib/platform/timeline/events";
import { actualCost } from "@/lib/rates/quotes/final-quote";
import { type Account, accountById } from "@/lib/records/accounts/find";
import { currentPause } from "@/lib/records/accounts/pauses";
import { setRenter } from "@/lib/records/auth/renters";
import type { MeterToSet } from "@/lib/records/meters/placements";
import { currentMeters, swapMeter } from "@/lib/records/meters/swap";
import { requestsOf, type ServiceRequest } from "@/lib/records/standing/requests";
import { meterVerdict } from "@/lib/rules/meter-test";
import type { RequestKind } from "@/lib/rules/requests";
import { closeRequest } from "./requests";
import { isSwapped } from "./work";

/** What staff report. Each kind of request needs only some of it. */
export interface WorkReport extends Readings {
  note?: string;
  date?: IsoDate;
  /** The actual cost, where the fee is capped or at cost. */
  cents?: number;
  /** For a change of size. `reading` is then the old meter's last. */
  meter?: MeterToSet;
  test?: { percent: Figure; tester: string; removedOn?: IsoDate };
  leak?: Omit<LeakAsked, "reason">;
  /** The last day of a medical hold or a variance. */
  until?: IsoDate;
  chargeFee?: boolean;
  /** The length of a payment plan. */
  months?: number;
}

interface Work {
  office: Office;
  account: Account;
  request: ServiceRequest;
  report: WorkReport;
}

/** Posts the request's fee, and returns what it came to. */
function charge({ office, account, request, report }: Work, date = request.madeOn): number {
  const { item } = requestFee(office, account, request.kind, date);
  const cents = item ? actualCost(item, report.cents, "cents") : 0;
  if (item && cents > 0) chargeRequestFee(office, account, request, item, cents);
  return cents;
}

function forwardMail(office: Office, account: Account, { details }: ServiceRequest): AccountEvent {
  const { db } = office;
  // A customer with other accounts gets all their mail at the new address.
  db.update(customers)
    .set({ mailingAddress: details.forwardTo })
    .where(eq(customers.id, account.customerId))
    .run();
  setRenter(office, account, null);
  return {
    kind: "moved_out",
    facts: { closedOn: mustExist(account.closedOn), address: details.forwardTo ?? "" },
  };
}

function moveOut({ office, account, request, report }: Work): AccountEvent {
  if (!account.closedOn) {
    if (report.reading === undefined && currentMeters(office, account.locationId).length > 0)
      throw new Refusal("Enter the final reading.", "reading");
    closeAccount(office, account.id, mustExist(report.date), report);
  }
  return forwardMail(office, accountById(office, account.id), request);
}

const done = (feeCents = 0): AccountEvent => ({
  kind: "request_done",
  facts: { feeCents, charged: feeCents > 0 ? "yes" : "no" },
});

function answer({ report }: Work): AccountEvent {
  if (!report.note) throw new Refusal("Write the result, which the customer is sent.", "note");
  return { kind: "complaint_answered" };
}

const WORK: Record<RequestKind, (work: Work) => AccountEvent> = {
  move_out: moveOut,
  transfer: moveOut,
  seasonal_stop({ office, account, report }) {
    pauseService(office, account, mustExist(report.date), report);
    return { kind: "service_paused", facts: { stoppedOn: mustExist(report.date) } };
  },
  restart(work) {
    const date = mustExist(work.report.date);
    const { office, account, request } = work;
    const waits = isInDoubt(office, account, requestFee(office, account, "restart", date).item);
    if (waits)
      office.db
        .update(requests)
        .set({ feeWaitsMonths: monthsAway(office, currentPause(account)?.start, date) })
        .where(eq(requests.id, request.id))
        .run();
    const fee = waits ? { feeCents: 0, charged: "later" } : done(charge(work, date)).facts;
    resumeService(office, account, date);
    return { kind: "service_resumed", facts: { restartedOn: date, ...fee } };
  },
  relocation: (work) => done(charge(work)),
  meter_size(work) {
    const { office, account, report } = work;
    const feeCents = charge(work);
    if (!isSwapped(office, work.request))
      swapMeter(
        office,
        account.locationId,
        mustExist(report.date),
        mustExist(report.reading),
        mustExist(report.meter),
      );
    return done(feeCents);
  },
  meter_test(work) {
    const { office, account, request, report } = work;
    const { percent, tester, removedOn } = mustExist(report.test);
    const [verdict, testedOn] = [meterVerdict(percent), mustExist(report.date)];
    if (removedOn && removedOn > testedOn)
      throw new Refusal("The meter was removed before it was tested.", "removedOn");
    const isExcused =
      verdict !== "accurate" &&
      requestFee(office, account, request.kind, request.madeOn).terms === "ifAccurate";
    const removal = { removed: removedOn ? "yes" : "no", removedOn: removedOn ?? testedOn };
    return {
      kind: "meter_tested",
      facts: {
        testedOn,
        tester,
        percent,
        verdict,
        ...removal,
        ...done(isExcused ? 0 : charge(work)).facts,
      },
    };
  },
  leak_report: () => done(),
  leak_adjustment({ office, account, request, report }) {
    const leak = {
      ...mustExist(report.leak),
      reason: report.note ?? request.details.description ?? "",
    };
    return {
      kind: "leak_adjusted",
      facts: { creditCents: adjustForLeak(office, account, Number(request.details.bill), leak) },
    };
  },
  payment_plan: ({ office, account, request, report }) =>
    agreePaymentPlan(office, account, report.months ?? Number(request.details.months)),
  dispute: answer,
  complaint: answer,
  senior_delay({ office }) {
    const { days, section } = office.version.policies.senior_delay;
    return { kind: "senior_delay_granted", facts: { days, section } };
  },
  medical_hold({ office, report }) {
    const untilOn = mustExist(report.until);
    if (untilOn < office.today)
      throw new Refusal("The hold must last until today or later.", "until");
    return { kind: "medical_hold_granted", facts: { untilOn } };
  },
  variance({ office, report }) {
    const untilOn = mustExist(report.until);
    if (untilOn < office.today)
      throw new Refusal("The variance must last until today or later.", "until");
    if (!report.note)
      throw new Refusal("Write what the variance allows, which the customer is sent.", "note");
    return { kind: "variance_granted", facts: { untilOn } };
  },
  disclosure: (work) =>
    done(work.report.chargeFee && work.request.details.allow === "yes" ? charge(work) : 0),
  renter_billing({ office, account, request: { details } }) {
    const renter = {
      name: mustExist(details.renterName),
      address: mustExist(details.renterAddress),
    };
    setRenter(office, account, renter);
    return { kind: "renter_billed", facts: renter };
  },
  owner_billing({ office, account }) {
    setRenter(office, account, null);
    return done();
  },
};

export function fulfillRequest(office: Office, request: ServiceRequest, report: WorkReport): void {
  if (request.status !== "open") throw new ResidentRefusal("alreadyClosed");
  const account = accountById(office, request.accountId);
  const event = WORK[request.kind]({ office, account, request, report });
  closeRequest(office, request, "done", { ...event, note: report.note }, report.until);
}

/** Starts an applicant's service, which also meets the last customer's request to leave. */
export function connectApplicant(office: Office, application: Application, start: Start): void {
  const vacated = startService(office, application, start);
  for (const request of vacated ? requestsOf(office, vacated) : []) {
    const isMove = request.kind === "move_out" || request.kind === "transfer";
    if (isMove && request.status === "open") fulfillRequest(office, request, {});
  }
}
