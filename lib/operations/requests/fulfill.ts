// Carries out a request: the work itself, its fee, and the written result.
import { eq } from "drizzle-orm";
import { accounts, customers } from "@/db/schema";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { closeAccount, pauseService, resumeService } from "@/lib/operations/service/moves";
import { agreePlan } from "@/lib/operations/collections/plans";
import { adjustForLeak, type Leak } from "@/lib/operations/corrections/credits";
import { english } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { chargeAccount } from "@/lib/records/ledger/charge";
import type { MeterToSet } from "@/lib/records/meters/placements";
import { swapMeter } from "@/lib/records/meters/swap";
import { actualCost } from "@/lib/rates/quotes/final-quote";
import type { Figure } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { found, Refusal } from "@/lib/core/refusal";
import { meterVerdict } from "@/lib/rules/meter-test";
import type { Happening } from "@/lib/platform/timeline/events";
import type { Office } from "@/lib/platform/office/office";
import { requestFee } from "./fees";
import type { RequestKind } from "./kinds";
import { closeRequest, requestsOf, type ServiceRequest } from "./requests";

/** What staff report. Each kind of request needs only some of it. */
export interface WorkReport {
  note?: string;
  date?: IsoDate;
  reading?: Figure;
  /** The actual cost, where the fee is capped or at cost. */
  cents?: number;
  /** For a change of size. `reading` is then the old meter's last. */
  meter?: MeterToSet;
  test?: { percent: Figure; tester: string; removedOn?: IsoDate };
  leak?: Omit<Leak, "reason">;
  /** The last day of a medical hold or a variance. */
  until?: IsoDate;
  chargeFee?: boolean; /** The length of a payment plan. */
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
  if (item && cents > 0) {
    const reference =
      item.working?.kind === "months_away"
        ? `${item.working.months} × ${english.money(item.working.monthlyCents)}`
        : undefined;
    chargeAccount(office, {
      accountId: account.id,
      fee: item.fee,
      cents,
      reference,
      key: `request:${request.id}`,
    });
  }
  return cents;
}

function forwardMail(office: Office, account: Account, { details }: ServiceRequest): Happening {
  const { db } = office;
  // A customer with other accounts gets all their mail at the new address.
  db.update(customers)
    .set({ mailingAddress: details.forwardTo })
    .where(eq(customers.id, account.customerId))
    .run();
  setRenter(office, account, null);
  return {
    kind: "moved_out",
    facts: { closedOn: found(account.closedOn), address: details.forwardTo ?? "" },
  };
}

function moveOut({ office, account, request, report }: Work): Happening {
  if (!account.closedOn) {
    if (report.reading === undefined) throw new Refusal("Enter the final reading.", "reading");
    closeAccount(office, account.id, found(report.date), report.reading);
  }
  return forwardMail(office, accountById(office, account.id), request);
}

function setRenter({ db }: Office, { id }: Account, renter: Account["renter"]): void {
  db.update(accounts).set({ renter }).where(eq(accounts.id, id)).run();
}

const done = (feeCents = 0): Happening => ({
  kind: "request_done",
  facts: { feeCents, charged: feeCents > 0 ? "yes" : "no" },
});

function answer({ report }: Work): Happening {
  if (!report.note) throw new Refusal("Write the result, which the customer is sent.", "note");
  return { kind: "complaint_answered" };
}

const WORK: Record<RequestKind, (work: Work) => Happening> = {
  move_out: moveOut,
  transfer: moveOut,
  seasonal_stop({ office, account, report }) {
    pauseService(office, account, found(report.date), found(report.reading));
    return { kind: "service_paused", facts: { stoppedOn: found(report.date) } };
  },
  restart(work) {
    const date = found(work.report.date);
    const feeCents = charge(work, date);
    resumeService(work.office, work.account, date);
    return { kind: "service_resumed", facts: { restartedOn: date, ...done(feeCents).facts } };
  },
  relocation: (work) => done(charge(work)),
  meter_size(work) {
    const { office, account, report } = work;
    const feeCents = charge(work);
    swapMeter(
      office,
      account.locationId,
      found(report.date),
      found(report.reading),
      found(report.meter),
    );
    return done(feeCents);
  },
  meter_test(work) {
    const { office, account, request, report } = work;
    const { percent, tester, removedOn } = found(report.test);
    const [verdict, testedOn] = [meterVerdict(percent), found(report.date)];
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
      ...found(report.leak),
      reason: report.note ?? request.details.description ?? "",
    };
    return {
      kind: "leak_adjusted",
      facts: { creditCents: adjustForLeak(office, account, Number(request.details.bill), leak) },
    };
  },
  payment_plan: ({ office, account, request, report }) =>
    agreePlan(office, account, report.months ?? Number(request.details.months)),
  dispute: answer,
  complaint: answer,
  senior_delay({ office }) {
    const { days, section } = office.version.policies.senior_delay;
    return { kind: "senior_delay_granted", facts: { days, section } };
  },
  medical_hold({ office, report }) {
    const untilOn = found(report.until);
    if (untilOn < office.today)
      throw new Refusal("The hold must last until today or later.", "until");
    return { kind: "medical_hold_granted", facts: { untilOn } };
  },
  variance({ office, report }) {
    const untilOn = found(report.until);
    if (untilOn < office.today)
      throw new Refusal("The variance must last until today or later.", "until");
    if (!report.note)
      throw new Refusal("Write what the variance allows, which the customer is sent.", "note");
    return { kind: "variance_granted", facts: { untilOn } };
  },
  disclosure: (work) =>
    done(work.report.chargeFee && work.request.details.allow === "yes" ? charge(work) : 0),
  renter_billing({ office, account, request: { details } }) {
    const renter = { name: found(details.renterName), address: found(details.renterAddress) };
    setRenter(office, account, renter);
    return { kind: "renter_billed", facts: renter };
  },
  owner_billing({ office, account }) {
    setRenter(office, account, null);
    return done();
  },
};

export function fulfilRequest(office: Office, request: ServiceRequest, report: WorkReport): void {
  if (request.status !== "open") throw new ResidentRefusal("alreadyClosed");
  const account = accountById(office, request.accountId);
  const happening = WORK[request.kind]({ office, account, request, report });
  closeRequest(office, request, "done", { ...happening, note: report.note }, report.until);
}

/** When the next customer's service starts, the last one's request to leave has been met. */
export function finishMoveRequests(office: Office, account: Account): void {
  for (const request of requestsOf(office, account)) {
    const isMove = request.kind === "move_out" || request.kind === "transfer";
    if (isMove && request.status === "open") fulfilRequest(office, request, {});
  }
}
