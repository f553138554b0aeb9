// Decides what an account should be billed next. The preview and the run both call this, and it
// starts from what is already billed, so running it again adds nothing.
import {
  endsService,
  isPausedOn,
  lastDayOfService,
  startsService,
} from "@/lib/records/accounts/pauses";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import { measure } from "@/lib/records/meters/measure";
import { Unpriceable } from "@/lib/rates/attributes";
import { Decimal, type Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { daysInFullPeriod } from "@/lib/rates/units";
import { versionOn } from "@/lib/rates/versions";
import { MAX_USAGE } from "@/lib/rates/vocabulary";
import type { Utility } from "@/lib/platform/office/office";
import type { BillingInputs, PastPeriod } from "./inputs";
import { proposeBill, withProposed, type ProposedBill, type Metered } from "./propose";
import { exceptionIn, EXCEPTIONS, shortestDays, type Exception } from "./exceptions";
import { withOutageCredits } from "./outage-credits";
import { spreadOver, type Slot } from "./spread";

export interface BillsReady {
  proposed: ProposedBill[];
  exception?: Exception;
}

/** A date on which a period may end: a read, or else staff's estimate of the use up to it. */
interface Stop {
  date: IsoDate;
  estimate?: { usage: Figure; reason?: string };
}

/** A read is looked for this many days before a full period is up. */
const READ_EXPECTED_EARLY_DAYS = 5;
/** Less new service than this joins the next bill. */
const SHORTEST_FIRST_BILL_DAYS = 7;

/** Why an account cannot be billed any further. */
export class Hold extends Error {
  readonly exception: Exception;

  constructor(exception: Exception) {
    super(exception.message);
    this.exception = exception;
  }
}

function stopsOf(
  tariff: Tariff,
  { account, meters, usageDecisions }: BillingInputs,
  from: IsoDate,
  upTo: IsoDate,
): Stop[] {
  const stops = new Map<IsoDate, Stop>();
  for (const meter of meters) {
    for (const date of meter.reads.keys()) stops.set(date, { date });
    // A meter set on the closing day gives the final reading without a read of its own.
    if (meter.setOn === account.closedOn) stops.set(meter.setOn, { date: meter.setOn });
  }
  const readDates = [...stops.keys()].filter((date) => date > from);
  for (const { kind, date, usage, reason } of usageDecisions) {
    // A real read that came in after all makes the estimate needless.
    const isOvertaken = readDates.some(
      (read) => Math.abs(daysBetween(read, date)) < shortestDays(tariff),
    );
    if (kind === "estimate" && date > from && !isOvertaken) {
      stops.set(date, { date, estimate: { usage, reason: reason ?? undefined } });
    }
  }
  return [...stops.values()]
    .filter(({ date }) => from <= date && date <= upTo && date <= (account.closedOn ?? date))
    .filter(({ date }) => !isPausedOn(account, date))
    .sort((a, b) => a.date.localeCompare(b.date));
}

/** Measures the use over consecutive periods that end on a real read, and shares it among them. */
export function meterSlots(
  { tariff, settings }: Utility,
  inputs: BillingInputs,
  slots: Slot[],
): Metered[] {
  const [start = "", end = ""] = [slots[0]?.start, slots.at(-1)?.end];
  const { rounding } = versionOn(tariff, start);
  const rules = { rounding, rolloverPercent: settings.rolloverPercent };
  const measured = measure(inputs.meters, { start, end }, rules);
  if (measured.outcome === "unread") {
    const message = `A reading is needed for both ${english.date(start)} and ${english.date(end)}.`;
    throw new Hold({ kind: "missing", message });
  }
  if (measured.outcome === "backward") {
    const [from, to] = [measured.from, measured.to].map(english.number);
    const message = `The reading went backward from ${from} to ${to}, which is no believable rollover.`;
    throw new Hold({ kind: "backward", message, date: end });
  }
  if (new Decimal(measured.usage).gt(MAX_USAGE)) {
    const message = `${inUnits(tariff, measured.usage)} is absurd. Check the read and multiplier.`;
    throw new Hold({ kind: "tariff", message, date: end });
  }
  return spreadOver(inputs, slots, measured, rounding?.step);
}

/** Prices periods in order, each seeing the ones before it. */
export function proposeAll(
  utility: Utility,
  inputs: BillingInputs,
  all: Metered[],
  history: PastPeriod[],
) {
  const proposed: ProposedBill[] = [];
  for (const metered of all) {
    const before = proposed.length > 0 ? withProposed(history, proposed) : history;
    const proposal = proposeBill(utility, inputs, metered, before);
    const [doubt] = proposal.priced.doubts;
    if (doubt) {
      throw new Unpriceable(`The tariff prints ${doubt.printed} Confirm or correct it first.`);
    }
    proposed.push(proposal);
  }
  return proposed;
}

function joinsNextBill(
  tariff: Tariff,
  { account, usageDecisions }: BillingInputs,
  start: IsoDate,
  stop: Stop,
  isLast: boolean,
) {
  if (endsService(account, stop.date)) return false;
  const days = daysBetween(start, stop.date);
  if (startsService(account, start)) return days < SHORTEST_FIRST_BILL_DAYS;
  const isRuledOn = usageDecisions.some(({ date }) => date === stop.date);
  return days < shortestDays(tariff) && !isLast && !isRuledOn;
}

function extend(
  ready: BillsReady,
  utility: Utility,
  inputs: BillingInputs,
  issueDate: IsoDate,
): void {
  const { account } = inputs;
  const billed = inputs.history.filter(({ billId }) => billId !== null);
  let through = billed.at(-1)?.end ?? account.openedOn;
  // The periods since the last real read. The next real read replaces their estimates.
  let unread: Slot[] = billed
    .slice(billed.findLastIndex(({ basis }) => basis === "read") + 1)
    .map((bill) => ({ start: bill.start, end: bill.end, replaces: bill }));
  let estimates: Metered[] = [];

  const stops = stopsOf(utility.tariff, inputs, through, issueDate);
  for (const stop of stops) {
    if (stop.date > through && account.pauses.some(({ start }) => start === through)) {
      // The days of a pause are not billed, and the first stop after it is the day that it ended.
      through = stop.date;
    } else if (stop.date > through) {
      if (joinsNextBill(utility.tariff, inputs, through, stop, stop === stops.at(-1))) continue;
      const slot = { start: through, end: stop.date };
      unread.push(slot);
      through = stop.date;
      if (stop.estimate) {
        estimates.push({ ...slot, ...stop.estimate, basis: "estimated", meters: [] });
      }
    }
    if (stop.estimate || unread.length === 0) continue;

    const history =
      ready.proposed.length > 0 ? withProposed(inputs.history, ready.proposed) : inputs.history;
    const proposed = proposeAll(utility, inputs, meterSlots(utility, inputs, unread), history);
    for (const proposal of proposed) {
      const exception = exceptionIn(proposal, inputs, history, utility);
      if (exception && EXCEPTIONS[exception.kind].holds) throw new Hold(exception);
      ready.exception ??= exception;
    }
    ready.proposed.push(...proposed);
    [unread, estimates] = [[], []];
  }
  if (estimates.length > 0) {
    const history = withProposed(inputs.history, ready.proposed);
    ready.proposed.push(...proposeAll(utility, inputs, estimates, history));
  }

  const lastDay = lastDayOfService(account);
  const isOwed = lastDay
    ? through < lastDay && lastDay <= issueDate
    : daysBetween(through, issueDate) >=
      daysInFullPeriod(utility.tariff) - READ_EXPECTED_EARLY_DAYS;
  if (ready.proposed.length === 0 && isOwed) {
    throw new Hold({ kind: "missing", message: `No read since ${english.date(through)}.` });
  }
}

/** The bills that are ready on a date, and whatever stopped the rest or deserves a look. */
export function billsReady(
  utility: Utility,
  inputs: BillingInputs,
  issueDate: IsoDate,
): BillsReady {
  const ready: BillsReady = { proposed: [] };
  if (inputs.account.isPending) return ready;
  try {
    extend(ready, utility, inputs, issueDate);
  } catch (error) {
    if (error instanceof Hold) ready.exception = error.exception;
    else if (error instanceof Unpriceable)
      ready.exception = { kind: "tariff", message: error.message };
    else throw error;
  }
  const last = inputs.interruptions && ready.proposed.at(-1);
  if (last)
    ready.proposed.splice(
      -1,
      1,
      withOutageCredits(utility, inputs, last, withProposed(inputs.history, ready.proposed)),
    );
  return ready;
}

export function isHeld({ exception }: BillsReady): boolean {
  return exception !== undefined && EXCEPTIONS[exception.kind].holds;
}
