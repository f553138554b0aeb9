import { and, eq } from "drizzle-orm";
import { paymentPlans } from "@/db/schema";
import { addDays, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf, notify } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { unbilledCancellations } from "@/lib/records/bills/live";
import { ledgerOf, openCharges } from "@/lib/records/ledger/ledger";
import { autopayOf } from "@/lib/records/standing/autopay";
import type { PaymentPlan } from "@/lib/records/standing/grace";
import { firstMissed, shortOn } from "@/lib/records/standing/lateness";
import { isOnPlan, moneyOf, type AccountMoney } from "@/lib/records/standing/money";
import { standingOf } from "@/lib/records/standing/standing";

export function keptPaymentPlans({ db, utility }: Office): PaymentPlan[] {
  return db
    .select()
    .from(paymentPlans)
    .where(and(eq(paymentPlans.utilityId, utility.id), eq(paymentPlans.status, "kept")))
    .all();
}

/** A bill under the plan was canceled and its period is still to be billed again, so its debt is not gone. */
function awaitsRebill(office: Office, { ledger }: AccountMoney, plan: PaymentPlan): boolean {
  const canceled = unbilledCancellations(office, ledger.accountId).map(({ id }) => id);
  return canceled.some((billId) => isBillOnPlan(office, ledger.accountId, billId, plan));
}

/** Whether a plan took in any of a bill, or of the one that it corrects. */
export function isBillOnPlan(
  office: Office,
  accountId: number,
  billId: number,
  plan: PaymentPlan,
): boolean {
  const ids = moneyOf(office, accountId)
    .dates.withOriginals(billId)
    .map(({ id }) => id);
  return openCharges(ledgerOf(office, accountId, { through: plan.throughEntryId })).some(
    (line) => line.kind === "bill" && ids.includes(line.billId ?? 0),
  );
}

/**
 * Ends the latest plan once it is paid off or broken, and mends one that was broken only by a payment
 * entered late. True if that changed it.
 */
export function reviewPaymentPlan(office: Office, money: AccountMoney): boolean {
  const { db, today } = office;
  const [plan] = money.plans();
  if (!plan) return false;
  const isOwed = openCharges(money.ledger).some((charge) => isOnPlan(plan, charge));
  if (plan.status === "paid" && !isOwed) return false;

  // `daily` may be run for a past day, which must not mend a plan that broke after it.
  const knownThrough = plan.status === "broken" ? addDays(mustExist(plan.endedOn), 1) : today;
  const missed = firstMissed(money, plan, later(today, knownThrough));
  const isPaid = () =>
    !isOwed &&
    shortOn(money, addDays(today, -1), undefined) === 0 &&
    !awaitsRebill(office, money, plan);
  const isOver = plan.installments.every(({ date }) => date < today) && !isOwed;
  const status = missed ? "broken" : isPaid() || isOver ? "paid" : "kept";
  const endedOn = { broken: missed?.date, paid: today, kept: null }[status];
  if (status === plan.status && endedOn === plan.endedOn) return false;

  db.update(paymentPlans).set({ status, endedOn }).where(eq(paymentPlans.id, plan.id)).run();
  if (status !== plan.status && !(status === "kept" && plan.status === "paid")) {
    const facts = missed && { missedOn: missed.date, shortCents: missed.shortCents };
    notify(office, accountById(office, plan.accountId), { kind: `plan_${status}`, facts });
  }
  return true;
}

const REMINDER_DAYS = 3;

/** Autopay announces its own drafts, so only those who pay by hand are reminded. */
export function remindOfInstallment(office: Office, accountId: number): void {
  const { today } = office;
  const { plan, debts } = standingOf(office, { id: accountId });
  const next = plan?.installments.find(
    ({ date }) => today <= date && date <= addDays(today, REMINDER_DAYS),
  );
  const cents = sumCents(
    debts.filter(({ isOnPlan, dueDate }) => isOnPlan && dueDate === next?.date),
  );
  if (!next || cents === 0 || autopayOf(office, { id: accountId })) return;
  const isTold = eventsOf(office, { accountId }).some(
    ({ kind, facts }) => kind === "instalment_due" && facts.dueOn === next.date,
  );
  if (!isTold)
    notify(office, accountById(office, accountId), {
      kind: "instalment_due",
      facts: { dueOn: next.date, instalmentCents: cents },
    });
}

/** An installment that passed while its bill stood canceled is due with the bill that replaces it. */
export function postponeInstallments(
  { db, today }: Office,
  plan: PaymentPlan,
  since: IsoDate,
  dueDate: IsoDate,
): void {
  const installments = plan.installments
    .map(({ date, cents }) => ({ date: since <= date && date < today ? dueDate : date, cents }))
    .sort((a, b) => a.date.localeCompare(b.date));
  db.update(paymentPlans).set({ installments }).where(eq(paymentPlans.id, plan.id)).run();
}
