// What staff may decide about a period that is not yet billed.
import { and, eq, gt } from "drizzle-orm";
import { usageDecisions } from "@/db/schema";
import { addMonths } from "@/lib/core/calendar";
import { sumFigures, type Figure } from "@/lib/core/numbers";
import { daysBetween, monthOfUse, type IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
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
