// What staff may decide about a period that is not yet billed.
import { and, eq, gt } from "drizzle-orm";
import { accounts, locations, usageDecisions } from "@/db/schema";
import { addMonths, earlier } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { type Figure, sumFigures } from "@/lib/core/numbers";
import { daysBetween, type IsoDate, monthOfUse } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { billsIn } from "@/lib/rates/charges/period-length";
import { type Account, selectAccounts } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billedThrough } from "@/lib/records/bills/live";
import type { Placement } from "@/lib/records/meters/placements";
import { hasSeveral, leadOn, meterName, type OtherReadings } from "@/lib/records/meters/positions";
import { EXCEPTIONS, overDeduction, shortestDays } from "./exceptions";
import { type BillingInputs, billingInputsOf } from "./inputs";
import { unbilledPeriods } from "./periods";
import { billsReady } from "./ready";
import { type EstimatedUse, meterEstimate, positionsToEstimate } from "./spread";

function saveDecision({ db }: Office, decision: typeof usageDecisions.$inferInsert): void {
  const target = [usageDecisions.accountId, usageDecisions.date, usageDecisions.kind];
  db.insert(usageDecisions).values(decision).onConflictDoUpdate({ target, set: decision }).run();
}

/** Accepts the use that staff were shown. If the read has changed since, it is refused. */
export function acceptUse(office: Office, account: Account, date: IsoDate, usage: Figure): void {
  const { exception } = billsReady(
    office.utility,
    billingInputsOf(office, account.id),
    office.today,
  );
  const isAsShown = exception?.date === date && exception.usage === usage;
  if (!isAsShown || !EXCEPTIONS[exception.kind].acceptable) {
    throw new Refusal("This account has changed since it was checked. Look at it again.");
  }
  saveDecision(office, { accountId: account.id, date, kind: "accepted", usage });
}

/** Has a long period billed by its days, and not as whole months. False if the account has none waiting. */
export function billByDays(office: Office, accountId: number): boolean {
  const { exception } = billsReady(
    office.utility,
    billingInputsOf(office, accountId),
    office.today,
  );
  if (exception?.kind !== "long") return false;
  saveDecision(office, {
    accountId,
    date: mustExist(exception.date),
    kind: "by_days",
    usage: mustExist(exception.usage),
  });
  return true;
}

/** The same for every account on a route. Returns how many had a long period. */
export function billRouteByDays(office: Office, routeId: number): number {
  const onRoute = selectAccounts(
    office.db,
    and(eq(accounts.utilityId, office.utility.id), eq(locations.routeId, routeId)),
  );
  return onRoute.all().filter(({ id }) => billByDays(office, id)).length;
}

/** Goes back to whole months for whatever is not yet billed. */
export function undoByDays(office: Office, accountId: number): void {
  const { kind, date } = usageDecisions;
  const isWaiting = and(
    eq(usageDecisions.accountId, accountId),
    eq(kind, "by_days"),
    gt(date, billedThrough(office, accountId) ?? ""),
  );
  office.db.delete(usageDecisions).where(isWaiting).run();
}

function billedUpTo({ account, history }: BillingInputs): IsoDate {
  const end = history.findLast(({ billId }) => billId !== null)?.end ?? account.openedOn;
  return account.pauses.find(({ start }) => start === end)?.end ?? end;
}

/** The meters that an estimate up to a day is for: the only one, or those of several that were not read. */
export const metersToEstimate = (inputs: BillingInputs, end: IsoDate) =>
  positionsToEstimate(inputs, { start: billedUpTo(inputs), end }).map((meters) =>
    mustExist(meters.at(-1)),
  );

/** When the next read was due or, of several meters, when the lead was read. */
export function estimateDate(inputs: BillingInputs, { today, utility }: Office): IsoDate {
  const { partlyReadOn } = unbilledPeriods(utility.tariff, inputs, today);
  return (
    partlyReadOn ?? earlier(addMonths(billedUpTo(inputs), utility.tariff.billing_months), today)
  );
}

/** A meter's likely use up to a day: that month last year, or the last three's mean. */
export function likelyUse(
  { history }: BillingInputs,
  { position, use }: Placement,
  date: IsoDate,
): Figure | undefined {
  const measured = history.flatMap((period) => {
    const own = period.byMeter
      ? period.byMeter.find((meter) => meter.position === position)
      : use === "main" && period;
    return own && period.basis !== "estimated" && !period.prorated && !period.unmetered
      ? { end: period.end, usage: own.usage }
      : [];
  });
  const lastYear = measured.find(({ end }) => monthOfUse(end) === monthOfUse(date) - 12);
  const uses = (lastYear ? [lastYear] : measured.slice(-3)).map(({ usage }) => usage);
  return uses.length > 0 ? sumFigures(uses).div(uses.length).round().toFixed() : undefined;
}

export interface Estimate {
  date: IsoDate;
  /** For the lead meter. */
  usage?: Figure;
  /** For the others, by position. */
  others?: OtherReadings;
  reason: string;
}

/** The form field for the estimate of a meter other than the lead. */
export const usageField = (position: number) => `usage.${position}`;

/** A figure for each unread meter, checked as the bill will be. */
function estimatedUse(
  office: Office,
  inputs: BillingInputs,
  { date, usage, others = {} }: Estimate,
): EstimatedUse {
  const lead = leadOn(inputs.meters, date);
  if (!lead) throw new Refusal("This account has no meter, so there is nothing to estimate.");
  const unread = metersToEstimate(inputs, date);
  if (unread.length === 0)
    throw new Refusal(`Every meter has a read for ${english.date(date)}.`, "date");
  const figures = unread.map((meter) => {
    const isLead = meter.position === lead.position;
    const figure = isLead ? usage : others[meter.position];
    if (figure === undefined)
      throw new Refusal(
        `Enter the use on ${meterName(meter)}, which has no read for ${english.date(date)}.`,
        isLead ? "usage" : usageField(meter.position),
      );
    return [meter.position, figure] as const;
  });
  const total = sumFigures(figures.map(([, figure]) => figure)).toFixed();
  if (!hasSeveral(inputs.meters)) return { usage: total, byPosition: null };
  const estimate = { usage: total, byPosition: Object.fromEntries(figures) };
  const metered = meterEstimate(
    office.utility,
    inputs,
    { start: billedUpTo(inputs), end: date },
    estimate,
  );
  const problem =
    "kind" in metered ? metered.message : overDeduction(office.utility.tariff, metered);
  if (problem) throw new Refusal(problem);
  return estimate;
}

export function estimateUse(office: Office, account: Account, estimate: Estimate): void {
  const inputs = billingInputsOf(office, account.id);
  const { history } = inputs;
  const through = billedUpTo(inputs);
  const lastDay = lastDayOfService(account);
  if (lastDay && estimate.date >= lastDay) {
    throw new Refusal("A final bill needs a real reading.", "date");
  }
  if (daysBetween(through, estimate.date) < shortestDays(office.utility.tariff)) {
    throw new Refusal(
      `An estimate covers a whole period, and this account is billed through ${english.date(through)}.`,
      "date",
    );
  }
  if (billsIn(office.utility.tariff, { start: through, end: estimate.date }) > 1) {
    throw new Refusal(
      `An estimate covers one period, and this account is billed through ${english.date(through)}.`,
      "date",
    );
  }
  const inARow = history.length - 1 - history.findLastIndex(({ basis }) => basis !== "estimated");
  const limit = office.utility.settings.mostEstimatesInARow;
  if (inARow >= limit) {
    throw new Refusal(`The limit on estimates in a row is ${limit}. This meter must be read.`);
  }
  const { partlyReadOn } = unbilledPeriods(
    office.utility.tariff,
    { ...inputs, usageDecisions: [] },
    office.today,
  );
  if (partlyReadOn && partlyReadOn !== estimate.date)
    throw new Refusal(
      `The main meter was read on ${english.date(partlyReadOn)}, so the period ends then.`,
      "date",
    );
  const use = estimatedUse(office, inputs, estimate);
  // One estimate waits at a time, so that the limit counts them all.
  withdrawEstimates(office, account.id, through);
  saveDecision(office, {
    accountId: account.id,
    kind: "estimate",
    date: estimate.date,
    reason: estimate.reason,
    ...use,
  });
}

export function withdrawEstimates({ db }: Office, accountId: number, after: IsoDate): void {
  db.delete(usageDecisions)
    .where(
      and(
        eq(usageDecisions.accountId, accountId),
        eq(usageDecisions.kind, "estimate"),
        gt(usageDecisions.date, after),
      ),
    )
    .run();
}
