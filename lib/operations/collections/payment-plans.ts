import { and, eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { paymentPlans, type Entry } from "@/db/schema";
import { addDays } from "@/lib/core/calendar";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf, notify } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { paymentPlansOf, type PaymentPlan } from "@/lib/records/standing/grace";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { owedOn } from "@/lib/rules/arrears";
import { deferredOn } from "@/lib/rules/payment-plans";
import { prepareNotice } from "./notices";

/** The first installment whose day ended with it, or a bill due by then, unpaid. */
function firstMissed({ entries, dueDateOf }: Standing, plan: PaymentPlan, today: IsoDate) {
  return plan.installments
    .filter(({ date }) => date < today)
    .map(({ date }) => {
      const isDue = (charge: Entry) =>
        charge.id <= plan.throughEntryId || (dueDateOf(charge) ?? today) <= date;
      return {
        date,
        shortCents: owedOn(entries, date, isDue) - deferredOn({ ...plan, endedOn: null }, date),
      };
    })
    .find(({ shortCents }) => shortCents > 0);
}

/** Ends a plan that is paid off or broken, and mends one that was broken only by a payment entered late. */
export function reviewPaymentPlan(office: Office, account: Account): void {
  const { db, today } = office;
  const [plan] = paymentPlansOf(office, account.id);
  if (!plan || plan.status === "paid") return;
  const standing = standingOf(office, account);
  const missed = firstMissed(standing, plan, today);
  const isOver = standing.cents <= 0 || plan.installments.every(({ date }) => date < today);
  const status = missed ? "broken" : isOver ? "paid" : "kept";
  if (status === plan.status) return;

  const endedOn = { broken: missed?.date, paid: today, kept: null }[status];
  db.update(paymentPlans).set({ status, endedOn }).where(eq(paymentPlans.id, plan.id)).run();
  notify(office, account, {
    kind: `plan_${status}`,
    facts: missed && { missedOn: missed.date, shortCents: missed.shortCents },
  });
  if (missed) prepareNotice(office, account.id);
}

export function keptPaymentPlans({ db, utility }: Office): PaymentPlan[] {
  return db
    .select()
    .from(paymentPlans)
    .where(and(eq(paymentPlans.utilityId, utility.id), eq(paymentPlans.status, "kept")))
    .all();
}

const REMINDER_DAYS = 3;

export function reviewPaymentPlans(office: Office): void {
  for (const { accountId, installments } of keptPaymentPlans(office)) {
    transaction(office.db, () => {
      const account = accountById(office, accountId);
      reviewPaymentPlan(office, account);
      const next = installments.find(
        ({ date }) => office.today <= date && date <= addDays(office.today, REMINDER_DAYS),
      );
      const isTold = eventsOf(office, { accountId }).some(
        ({ kind, facts }) => kind === "instalment_due" && facts.dueOn === next?.date,
      );
      if (next && !isTold)
        notify(office, account, {
          kind: "instalment_due",
          facts: { dueOn: next.date, instalmentCents: next.cents },
        });
    });
  }
}
