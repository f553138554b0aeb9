import { addDays, addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { cancelBill } from "@/lib/operations/billing/cancel";
import { overDeduction } from "@/lib/operations/billing/exceptions";
import {
  type BillingInputs,
  billingInputsOf,
  type PastPeriod,
} from "@/lib/operations/billing/inputs";
import { issuerFor } from "@/lib/operations/billing/issue";
import type { Metered, ProposedBill } from "@/lib/operations/billing/propose";
import { unreadOn } from "@/lib/operations/billing/read-days";
import { NEAR_DAYS } from "@/lib/operations/billing/readings";
import { proposeAll } from "@/lib/operations/billing/ready";
import { correctionRun } from "@/lib/operations/billing/runs";
import { meterEstimate, meterSpan, type Slot } from "@/lib/operations/billing/spread";
import { withdrawEstimates } from "@/lib/operations/billing/usage-decisions";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { takes } from "@/lib/rates/terms/use";
import { PIPED_SERVICES } from "@/lib/rates/terms/vocabulary";
import { type Account, accountsAt } from "@/lib/records/accounts/find";
import { type Bill, billOf, billsOf } from "@/lib/records/bills/bills";
import { placementsAt } from "@/lib/records/meters/placements";
import { hasSeveral } from "@/lib/records/meters/positions";

export interface Correction {
  /** Shown to the resident on each bill that changes. */
  reason: string;
  /** Tampering lifts the limit on how far back an undercharge may be billed. */
  tampering?: boolean;
}

export interface Rebilled {
  replaced: number;
  /** What the new bills come to, less the old. A leak credit or a late fee may move the balance further. */
  cents: number;
  /** Bills that were too low, but too old to raise. */
  tooOld: number;
  /** New bills with metered use, and neither water nor sewer to charge it to. */
  unbilled: number;
}

interface Scope extends Correction {
  /** Bills that end on or after this day are priced again. */
  from: IsoDate;
  /** Use the account's class and services as they are now, not as each bill had them. */
  asAccountIsNow?: boolean;
  /** A bill to replace even if it comes out the same. */
  reissueId?: number;
}

function keptFrom({ facts }: Bill, asAccountIsNow = false): Slot["keeps"] {
  const { offSchedule, byDays, attributes, services, stretches, supplementalSize } = facts;
  return asAccountIsNow
    ? { offSchedule, ...(byDays && { byDays }) }
    : { offSchedule, byDays, attributes, services, stretches, supplementalSize };
}

/** Measures issued periods again from the reads as they now stand. */
function remeasure(
  office: Office,
  inputs: BillingInputs,
  bills: Map<number, Bill>,
  scope: Scope,
): Metered[] {
  const metered: Metered[] = [];
  let unread: (Slot & { replaces: PastPeriod })[] = [];
  for (const period of inputs.history) {
    const bill = period.billId && bills.get(period.billId);
    if (!bill) continue;
    const { start, end } = period;
    const keeps = keptFrom(bill, scope.asAccountIsNow && end >= scope.from);
    unread.push({ start, end, replaces: period, keeps });
    if (unreadOn(inputs, end).length > 0) continue;
    const span = end >= scope.from ? meterSpan(office.utility, inputs, unread) : [];
    if ("kind" in span) throw new Refusal(span.message);
    metered.push(...span);
    unread = [];
  }
  if (unread.some(({ replaces }) => replaces.basis === "read")) {
    throw new Refusal(
      `The bill to ${english.date(mustExist(unread.at(-1)).end)} would be left with no closing read.`,
    );
  }
  const estimates = unread
    .filter(({ end }) => end >= scope.from)
    .map((slot) => {
      const { usage, basis, byMeter } = slot.replaces;
      const byPosition =
        byMeter && Object.fromEntries(byMeter.map(({ position, usage }) => [position, usage]));
      const estimate = meterEstimate(office.utility, inputs, slot, { usage, byPosition });
      if ("kind" in estimate) throw new Refusal(estimate.message);
      return { ...estimate, basis };
    });
  return [...metered, ...estimates];
}

function proposeAgain(
  office: Office,
  account: Account,
  bills: Map<number, Bill>,
  scope: Scope,
): ProposedBill[] {
  const inputs = billingInputsOf(office, account.id);
  const metered = remeasure(office, inputs, bills, scope);
  for (const period of metered.filter(({ basis, spread }) => basis === "read" && !spread)) {
    const [is, was] = [period, mustExist(period.replaces)].map((each) =>
      overDeduction(office.utility.tariff, each),
    );
    if (is && !was) throw new Refusal(`${is} That is on the bill to ${english.date(period.end)}.`);
  }
  const { proposed, exception } = proposeAll(office.utility, inputs, metered, inputs.history);
  if (exception) throw new Refusal(exception.message);
  return proposed;
}

const usesOn = ({ usage, facts }: Pick<Bill, "usage" | "facts">) =>
  [usage, ...(facts.byMeter ?? []).map((meter) => `${meter.use} ${meter.usage}`)].join();

/**
 * Prices an account's bills again, and cancels and replaces each that comes out differently. An
 * overcharge is given back however old it is; an undercharge only within the back-billing limit.
 */
export function rebill(office: Office, account: Account, scope: Scope): Rebilled {
  const bills = new Map(billsOf(office, account).map((bill) => [bill.id, bill]));
  const oldestToRaise = addMonths(office.today, -office.utility.settings.backBillingMonths);
  const result: Rebilled = { replaced: 0, cents: 0, tooOld: 0, unbilled: 0 };
  const replacements: ProposedBill[] = [];
  for (const proposal of proposeAgain(office, account, bills, scope)) {
    const old = mustExist(bills.get(mustExist(proposal.replaces?.billId)));
    const more = proposal.priced.cents - old.cents;
    const isSame = more === 0 && usesOn(proposal) === usesOn(old) && proposal.basis === old.basis;
    if (isSame && old.id !== scope.reissueId) continue;
    if (more > 0 && proposal.start < oldestToRaise && !scope.tampering) {
      result.tooOld += 1;
      continue;
    }
    replacements.push(proposal);
    result.replaced += 1;
    result.cents += more;
    if (proposal.usage !== "0" && !PIPED_SERVICES.some((service) => takes(proposal.facts, service)))
      result.unbilled += 1;
  }
  if (replacements.length > 0)
    issuerFor(office, correctionRun(office))(account, replacements, { reason: scope.reason });
  return result;
}

export function combined(results: Rebilled[]): Rebilled {
  const sum = (key: keyof Rebilled) => results.reduce((total, result) => total + result[key], 0);
  return {
    replaced: sum("replaced"),
    cents: sum("cents"),
    tooOld: sum("tooOld"),
    unbilled: sum("unbilled"),
  };
}

/** A meter's error touches everyone who has lived behind it. Tampering counts only against the account that did it. */
export function rebillLocation(
  office: Office,
  { id, locationId }: Account,
  scope: Scope,
): Rebilled {
  // One of several meters may have closed a bill on a read from a few days after its end.
  const from = hasSeveral(placementsAt(office, locationId))
    ? addDays(scope.from, -NEAR_DAYS)
    : scope.from;
  return combined(
    accountsAt(office, locationId).map((account) =>
      rebill(office, account, { ...scope, from, tampering: scope.tampering && account.id === id }),
    ),
  );
}

function liveBill(office: Office, account: Account, billId: number): Bill {
  const bill = billOf(office, account, billId);
  if (bill.canceledOn) throw new Refusal("This bill has already been canceled.");
  return bill;
}

/** Issues a bill again, and any after it that change, by the account and the tariff as they now stand. */
export function cancelAndRebill(
  office: Office,
  account: Account,
  billId: number,
  correction: Correction,
): Rebilled {
  const from = liveBill(office, account, billId).end;
  return rebill(office, account, { ...correction, from, asAccountIsNow: true, reissueId: billId });
}

/** Cancels an account's latest bill, so that its period goes back into the next run. */
export function cancelLatestBill(
  office: Office,
  account: Account,
  billId: number,
  reason: string,
): void {
  const bill = liveBill(office, account, billId);
  if (billsOf(office, account).some(({ start, canceledOn }) => !canceledOn && start > bill.start)) {
    throw new Refusal("Only the latest bill can be canceled without being billed again.");
  }
  cancelBill(office, bill.id, office.today, reason);
  withdrawEstimates(office, account.id, bill.start);
}

/** Texas expects a payment plan to be offered for an underbilling of this much. */
const PLAN_FROM_CENTS = 2500;

export function describeRebill({ replaced, cents, tooOld, unbilled }: Rebilled): string {
  const amount = english.money(Math.abs(cents));
  return [
    replaced === 0
      ? "No issued bill changes."
      : `Bills replaced: ${replaced}, ${cents === 0 ? "with no change in their total" : `for ${amount} ${cents > 0 ? "more" : "less"} in all`}.`,
    tooOld > 0 && `Bills left as they were, being past the back-billing limit: ${tooOld}.`,
    unbilled > 0 &&
      `Bills whose metered water is no longer charged for, with neither water nor sewer: ${unbilled}.`,
    cents >= PLAN_FROM_CENTS && "Offer to spread it over as many months as were underbilled.",
  ]
    .filter(Boolean)
    .join(" ");
}
