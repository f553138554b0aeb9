// What staff may decide about a period that is not yet billed.
import { and, eq, gt } from "drizzle-orm";
import { accounts, locations, usageDecisions } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumFigures, type Figure } from "@/lib/core/numbers";
import { daysBetween, monthOfUse, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { billsIn } from "@/lib/rates/charges/period-length";
import { selectAccounts, type Account } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billedThrough } from "@/lib/records/bills/live";
import { EXCEPTIONS, shortestDays } from "./exceptions";
import { billingInputsOf, type BillingInputs } from "./inputs";
import { billsReady } from "./ready";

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

/** When the next read was due, and its likely use: that month last year, or the last three's mean. */
export function suggestedEstimate(
  inputs: BillingInputs,
  { today, utility }: Office,
): { date: IsoDate; usage?: Figure } {
  const due = addMonths(billedUpTo(inputs), utility.tariff.billing_months);
  const date = due < today ? due : today;
  const measured = inputs.history.filter(
    ({ basis, prorated }) => basis !== "estimated" && !prorated,
  );
  const lastYear = measured.find(({ end }) => monthOfUse(end) === monthOfUse(date) - 12);
  const uses = (lastYear ? [lastYear] : measured.slice(-3)).map(({ usage }) => usage);
  return {
    date,
    usage: uses.length > 0 ? sumFigures(uses).div(uses.length).round().toFixed() : undefined,
  };
}

export interface Estimate {
  date: IsoDate;
  usage: Figure;
  reason: string;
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
  // One estimate waits at a time, so that the limit counts them all.
  withdrawEstimates(office, account.id, through);
  saveDecision(office, { accountId: account.id, kind: "estimate", ...estimate });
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
