// Decides what an account should be billed next. The preview and the run both call this, and it
// starts from what is already billed, so running it again adds nothing.
import { daysBetween, type IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Utility } from "@/lib/platform/office/office";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { orUnpriceable, Unpriceable } from "@/lib/rates/terms/attributes";
import { daysInFullPeriod } from "@/lib/rates/terms/units";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { leadOn } from "@/lib/records/meters/positions";
import { type Exception, exceptionIn, EXCEPTIONS } from "./exceptions";
import type { BillingInputs, PastPeriod } from "./inputs";
import { withOutageCredits } from "./outage-credits";
import { unbilledPeriods, type UnbilledPeriods } from "./periods";
import { type Metered, proposeBill, type ProposedBill, withProposed } from "./propose";
import { unreadOn } from "./read-days";
import { meterEstimate, meterSpan, missingReads, type Slot } from "./spread";

export interface BillsReady {
  proposed: ProposedBill[];
  /** Whatever stopped the rest, or deserves a look. */
  exception?: Exception;
}

/** A read is looked for this many days before a full period is up. */
const READ_EXPECTED_EARLY_DAYS = 5;

const held = (exception: Exception): BillsReady => ({ proposed: [], exception });

export function isHeld({ exception }: Pick<BillsReady, "exception">): boolean {
  return exception !== undefined && EXCEPTIONS[exception.kind].holds;
}

/** Prices periods in order, each seeing the ones before it. If one cannot be priced, none is. */
export function proposeAll(
  utility: Utility,
  inputs: BillingInputs,
  all: Metered[],
  history: PastPeriod[],
): BillsReady {
  const proposed: ProposedBill[] = [];
  try {
    for (const metered of all)
      proposed.push(proposeBill(utility, inputs, metered, withProposed(history, proposed)));
  } catch (error) {
    if (!(error instanceof Unpriceable)) throw error;
    return held({ kind: "tariff", message: error.message });
  }
  return { proposed };
}

/** The bills between two real reads. An exception that holds one of them holds them all. */
function proposeSpan(
  utility: Utility,
  inputs: BillingInputs,
  span: Slot[],
  history: PastPeriod[],
): BillsReady {
  const metered = orUnpriceable(() => meterSpan(utility, inputs, span));
  if (metered instanceof Unpriceable) return held({ kind: "tariff", message: metered.message });
  if ("kind" in metered) return held(metered);
  const ready = proposeAll(utility, inputs, metered, history);
  const exceptions = ready.proposed.flatMap(
    (bill) => exceptionIn(bill, inputs, history, utility) ?? [],
  );
  const hold = exceptions.find((exception) => isHeld({ exception }));
  return hold ? held(hold) : { ...ready, exception: ready.exception ?? exceptions[0] };
}

/** A hold outranks an earlier exception that only deserved a look. */
const followedBy = (ready: BillsReady, next: BillsReady): BillsReady => ({
  proposed: [...ready.proposed, ...next.proposed],
  exception: isHeld(next) ? next.exception : (ready.exception ?? next.exception),
});

function proposeEstimates(
  utility: Utility,
  inputs: BillingInputs,
  estimates: UnbilledPeriods["estimates"],
  history: PastPeriod[],
): BillsReady {
  const all: Metered[] = [];
  for (const { estimate, ...slot } of estimates) {
    const metered = meterEstimate(utility, inputs, slot, estimate);
    if ("kind" in metered) return held(metered);
    all.push({ ...metered, reason: estimate.reason ?? undefined });
  }
  return proposeAll(utility, inputs, all, history);
}

function isReadOverdue(
  tariff: Tariff,
  { account, meters }: BillingInputs,
  through: IsoDate,
  issueDate: IsoDate,
): boolean {
  if (!leadOn(meters, issueDate)) return false;
  const lastDay = lastDayOfService(account);
  return lastDay
    ? through < lastDay && lastDay <= issueDate
    : daysBetween(through, issueDate) >= daysInFullPeriod(tariff) - READ_EXPECTED_EARLY_DAYS;
}

function proposeUpToHold(utility: Utility, inputs: BillingInputs, issueDate: IsoDate): BillsReady {
  const { spans, estimates, partlyReadOn, through, isWaiting } = unbilledPeriods(
    utility.tariff,
    inputs,
    issueDate,
  );
  const historyAfter = ({ proposed }: BillsReady) => withProposed(inputs.history, proposed);

  let ready: BillsReady = { proposed: [] };
  for (const span of spans) {
    ready = followedBy(ready, proposeSpan(utility, inputs, span, historyAfter(ready)));
    if (isHeld(ready)) return ready;
  }
  if (estimates.length > 0)
    return followedBy(ready, proposeEstimates(utility, inputs, estimates, historyAfter(ready)));
  if (partlyReadOn)
    return followedBy(ready, held(missingReads(unreadOn(inputs, partlyReadOn), partlyReadOn)));
  const missedOn = inputs.missedReads.find((date) => date > through);
  if (missedOn && missedOn <= issueDate && !isWaiting) {
    const message = `The reading of 0 on ${english.date(missedOn)} is taken as a missed read.`;
    return followedBy(ready, held({ kind: "missing", message }));
  }
  return spans.length === 0 &&
    !isWaiting &&
    isReadOverdue(utility.tariff, inputs, through, issueDate)
    ? held({ kind: "missing", message: `No read since ${english.date(through)}.` })
    : ready;
}

/** The bills that are ready on a date. The latest carries any credit for outages. */
export function billsReady(
  utility: Utility,
  inputs: BillingInputs,
  issueDate: IsoDate,
): BillsReady {
  if (inputs.account.isPending) return { proposed: [] };
  const { proposed, exception } = proposeUpToHold(utility, inputs, issueDate);
  const last = proposed.at(-1);
  if (!last || !inputs.interruptions) return { proposed, exception };
  const credited = withOutageCredits(utility, inputs, last, withProposed(inputs.history, proposed));
  return { proposed: proposed.with(-1, credited), exception };
}
