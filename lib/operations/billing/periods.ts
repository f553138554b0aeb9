// Cuts the time since an account's last bill into periods. It looks at dates, and at no reading.
import { addDays, addMonths, onDayOfMonth, wholeMonthsBetween } from "@/lib/core/calendar";
import { daysBetween, type IsoDate, type Period } from "@/lib/core/period";
import { billsIn, isAlwaysByDays } from "@/lib/rates/charges/period-length";
import type { Tariff } from "@/lib/rates/tariff/schema";
import { currentVersion } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { endsService, isPausedOn, startsService } from "@/lib/records/accounts/pauses";
import { hasSeveral, leadOn } from "@/lib/records/meters/positions";
import { expectedCloses } from "@/lib/rules/reading-schedule";
import { shortestDays } from "./exceptions";
import type { BillingInputs } from "./inputs";
import { isProrated } from "./propose";
import { leadReadDays, unreadOn } from "./read-days";
import type { EstimatedUse, Slot } from "./spread";

/** What is still to bill, as of an issue date. */
export interface UnbilledPeriods {
  /** Each span runs from one real read to the next, in as many periods as share its use. */
  spans: Slot[][];
  /** The periods after the last real read that staff have estimated. */
  estimates: (Slot & Required<Pick<Stop, "estimate">>)[];
  /** The day that would close the next period, if some meters have been read for it and others have not. */
  partlyReadOn?: IsoDate;
  /** Where the last of them all ends. */
  through: IsoDate;
  /** Reads are coming in, but not yet the one that will close the next period. */
  isWaiting: boolean;
}

/** A date on which a period may end: a read of the lead meter, staff's estimate, or the end of an unmetered cycle. */
interface Stop {
  date: IsoDate;
  estimate?: EstimatedUse & { reason: string | null };
  isCycleEnd?: true;
}

/** Less new service than this joins the next bill. */
const SHORTEST_FIRST_BILL_DAYS = 7;
/** With this many reads in a period, another is sure to come before its day. */
const FREQUENT_READS = 5;
const NEAR_ENOUGH_DAYS = 2;

const isAllRead = (inputs: BillingInputs, date: IsoDate) =>
  !hasSeveral(inputs.meters) || unreadOn(inputs, date).length === 0;

/** With no meter to read, a cycle ends on the day of the month that the account started, or a new one's on its route's day. */
function unmeteredStops(
  { billing_months: step }: Tariff,
  { account, meters }: BillingInputs,
  from: IsoDate,
  upTo: IsoDate,
): Stop[] {
  if (
    leadOn(meters, from) &&
    meters.every(({ removedOn }) => !removedOn || leadOn(meters, removedOn))
  )
    return [];
  const { openedOn, readingDay, isNewService, closedOn, pauses } = account;
  const day = (isNewService || meters.length > 0) && readingDay;
  const cycleEnds: IsoDate[] = [];
  for (
    let nth = Math.floor(wholeMonthsBetween(openedOn, from) / step);
    (cycleEnds.at(-1) ?? "") <= upTo;
    nth++
  ) {
    const date = addMonths(openedOn, nth * step);
    cycleEnds.push(day ? onDayOfMonth(date, day) : date);
  }
  return [...cycleEnds, ...pauses.map(({ start }) => start), ...(closedOn ? [closedOn] : [])]
    .filter((date) => !leadOn(meters, date))
    .map((date) => ({ date, isCycleEnd: true }));
}

function stopsOf(tariff: Tariff, inputs: BillingInputs, from: IsoDate, upTo: IsoDate): Stop[] {
  const { account, meters, usageDecisions } = inputs;

  const stops = new Map<IsoDate, Stop>();
  for (const date of leadReadDays(meters)) stops.set(date, { date });
  // A meter set on the closing day gives the final reading without a read of its own.
  for (const { setOn: date } of meters) if (endsService(account, date)) stops.set(date, { date });
  for (const stop of unmeteredStops(tariff, inputs, from, upTo)) stops.set(stop.date, stop);
  const readDates = [...stops.keys()].filter((date) => date > from && isAllRead(inputs, date));
  for (const { kind, date, usage, byPosition, reason } of usageDecisions) {
    // A real read that came in after all makes the estimate needless.
    const isOvertaken = readDates.some(
      (read) => Math.abs(daysBetween(read, date)) < shortestDays(tariff),
    );
    if (kind === "estimate" && date > from && !isOvertaken)
      stops.set(date, { date, estimate: { usage, byPosition, reason } });
  }
  return [...stops.values()]
    .filter(({ date }) => from <= date && date <= upTo && date <= (account.closedOn ?? date))
    .filter(({ date }) => !isPausedOn(account, date))
    .sort((a, b) => a.date.localeCompare(b.date));
}

/** Of two that are as near, the earlier, unless the later is close enough to be its re-read. */
function nearest(dates: IsoDate[], target: IsoDate): IsoDate {
  const off = (date: IsoDate) => Math.abs(daysBetween(date, target));
  return dates.reduce((best, date) =>
    off(date) < off(best) || (off(date) === off(best) && off(date) <= 3) ? date : best,
  );
}

/**
 * The stop that closes a period: the one nearest the route's reading day or, with none, one cycle on.
 * The others close nothing. "wait" means that a frequently read meter has not reached that day.
 */
function closingStop(
  tariff: Tariff,
  { account, usageDecisions }: BillingInputs,
  start: IsoDate,
  later: Stop[],
  issueDate: IsoDate,
): Stop | "wait" | undefined {
  // A period cannot run past the end of service, or past a day that staff have decided on.
  const isFirm = ({ date }: Stop) =>
    endsService(account, date) || usageDecisions.some((decision) => decision.date === date);
  const stops = later.slice(0, later.findIndex(isFirm) + 1 || later.length);
  const fewestDays = startsService(account, start)
    ? SHORTEST_FIRST_BILL_DAYS
    : shortestDays(tariff);
  const candidates = stops.filter(
    (stop) => isFirm(stop) || daysBetween(start, stop.date) >= fewestDays,
  );
  const [first, last] = [candidates[0], candidates.at(-1)];
  if (!first || !last || stops.length === 1 || first.isCycleEnd) return first;

  const soonest = addDays(start, fewestDays);
  const expected = expectedCloses(
    start,
    addDays(first.date, 31 * tariff.billing_months),
    tariff.billing_months,
    account.readingDay,
  );
  const target = nearest(
    expected.filter((date) => date >= soonest),
    first.date,
  );
  const isEarly = target > issueDate && daysBetween(last.date, target) > NEAR_ENOUGH_DAYS;
  if (isEarly && stops.length >= FREQUENT_READS && !isFirm(last)) return "wait";
  const date = nearest(
    candidates.map((stop) => stop.date),
    target,
  );
  return candidates.find((stop) => stop.date === date);
}

/** A regular period that missed a read is as many bills as it has months, unless it is billed by days. */
export function slotsOf(tariff: Tariff, inputs: BillingInputs, period: Period): Slot[] {
  if (inputs.usageDecisions.some(({ kind, date }) => kind === "by_days" && date === period.end))
    return [{ ...period, byDays: true }];
  const count = billsIn(tariff, period);
  const isWhole =
    count === 1 ||
    isProrated(inputs, period) ||
    isAlwaysByDays(tariff, currentVersion(tariff, period.start), period, false);
  if (isWhole) return [period];
  const dayOf = (nth: number) =>
    nth === count ? period.end : addMonths(period.start, nth * tariff.billing_months);
  return Array.from({ length: count }, (_, nth) => ({ start: dayOf(nth), end: dayOf(nth + 1) }));
}

/** Whether the use between a day's read and a move-out later that day is still to be billed. */
export function awaitsSameDayBill(
  { closedOn, sameDayReadings }: Account,
  billed: Period[],
): boolean {
  return !!sameDayReadings?.isOwnBill && !billed.some(({ start }) => start === closedOn);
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
  // A real read closes a span: all the periods so far leave the list together.
  const closeSpan = () => periods.length > 0 && spans.push(periods.splice(0));
  if (hasSeveral(inputs.meters) ? isAllRead(inputs, through) : stops[0]?.date === through)
    closeSpan();

  let isWaiting = false;
  for (;;) {
    const pause = account.pauses.find(({ start }) => start === through);
    if (pause && (!pause.end || pause.end > issueDate)) break;
    const start = (through = pause?.end ?? through);
    const later = stops.filter(({ date }) => date > start);
    // A lone read that came too soon is proposed, so that staff are asked about it.
    const isLone =
      later.length === 1 &&
      !later[0]?.isCycleEnd &&
      spans.length === 0 &&
      !startsService(account, start);
    const stop =
      closingStop(tariff, inputs, start, later, issueDate) ?? (isLone ? later[0] : undefined);
    isWaiting = stop === "wait";
    if (!stop || stop === "wait") break;
    const period = { start, end: (through = stop.date) };
    if (stop.estimate) periods.push({ ...period, estimate: stop.estimate });
    else {
      periods.push(...slotsOf(tariff, inputs, period));
      if (isAllRead(inputs, stop.date)) closeSpan();
    }
  }
  if (through === account.closedOn && through <= issueDate && awaitsSameDayBill(account, billed))
    spans.push([{ start: through, end: through }]);

  const unbilled = periods.filter(({ replaces }) => !replaces);
  const partlyRead = unbilled.find(({ estimate }) => !estimate);
  const estimates = unbilled.flatMap(({ start, end, estimate }) =>
    estimate && end <= (partlyRead?.start ?? end) ? { start, end, estimate } : [],
  );
  return { spans, estimates, partlyReadOn: partlyRead?.end, through, isWaiting };
}
