// Cuts the time since an account's last bill into periods. It looks at dates, and at no reading.
import type { Figure } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { endsService, isPausedOn, startsService } from "@/lib/records/accounts/pauses";
import { shortestDays } from "./exceptions";
import type { BillingInputs } from "./inputs";
import type { Metered } from "./propose";
import type { Slot } from "./spread";

/** What is still to bill, as of an issue date. */
export interface UnbilledPeriods {
  /** Each span runs from one real read to the next, in as many periods as share its use. */
  spans: Slot[][];
  /** The periods after the last real read that staff have estimated. */
  estimates: Metered[];
  /** Where the last of them all ends. */
  through: IsoDate;
}

/** A date on which a period may end: a read, or else staff's estimate of the use up to it. */
interface Stop {
  date: IsoDate;
  estimate?: { usage: Figure; reason?: string };
}

/** Less new service than this joins the next bill. */
const SHORTEST_FIRST_BILL_DAYS = 7;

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

export function unbilledPeriods(
  tariff: Tariff,
  inputs: BillingInputs,
  issueDate: IsoDate,
): UnbilledPeriods {
  const { account, history } = inputs;
  const billed = history.filter(({ billId }) => billId !== null);
  // Estimates that were billed open the first span, since the next real read replaces them.
  const periods: (Slot & Pick<Stop, "estimate">)[] = billed
    .slice(billed.findLastIndex(({ basis }) => basis === "read") + 1)
    .map((bill) => ({ start: bill.start, end: bill.end, replaces: bill }));
  const spans: Slot[][] = [];
  let through = billed.at(-1)?.end ?? account.openedOn;

  const stops = stopsOf(tariff, inputs, through, issueDate);
  for (const stop of stops) {
    // The days of a pause are not billed, and the first stop after it is the day that it ended.
    const isPaused = account.pauses.some(({ start }) => start === through);
    if (stop.date > through && !isPaused) {
      if (joinsNextBill(tariff, inputs, through, stop, stop === stops.at(-1))) continue;
      periods.push({ start: through, end: stop.date, estimate: stop.estimate });
    }
    through = stop.date;
    // A real read closes a span: all the periods so far leave the list together.
    if (!stop.estimate && periods.length > 0) spans.push(periods.splice(0));
  }

  const estimates = periods.flatMap(({ start, end, estimate }): Metered[] =>
    estimate ? [{ start, end, ...estimate, basis: "estimated", meters: [] }] : [],
  );
  return { spans, estimates, through };
}
