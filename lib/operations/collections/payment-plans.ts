import { and, eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { paymentPlans, type Entry } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf, notify, type AccountEvent } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { coldSpellsOf, paymentPlansOf, type PaymentPlan } from "@/lib/records/standing/grace";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { owedOn } from "@/lib/rules/arrears";
import { COLD_RULE, type ColdSpell } from "@/lib/rules/cold";
import { deferredOn, installmentsOf, type Installment } from "@/lib/rules/payment-plans";
import { afterBalanceChange } from "./after-change";
import { prepareNotice } from "./notices";

export const PLAN_LENGTHS = [2, 3, 6, 12];

export function proposedInstallments(
  office: Office,
  account: Account,
  months: number,
): Installment[] {
  return installmentsOf(
    office.utility.settings.holidays,
    Math.max(0, balanceOf(office, account.id)),
    months,
    office.today,
  );
}

const COLD_REQUEST_DAYS = 30;

/** The rule that obliges the utility to offer a plan, if one does. Breaking a plan ends that for a year. */
export function ruleRequiringPlan(
  office: Office,
  account: Account,
  askedOn: IsoDate,
): string | undefined {
  const { payment_plan: policy } = office.version.policies;
  const yearAgo = addMonths(askedOn, -12);
  if (
    paymentPlansOf(office, account.id).some(
      ({ status, endedOn }) => status === "broken" && mustExist(endedOn) > yearAgo,
    )
  )
    return undefined;
  if (policy?.must_offer) return policy.section;
  const isAfterCold = ({ startsOn, endsOn }: ColdSpell) =>
    startsOn <= askedOn && askedOn <= addDays(endsOn ?? askedOn, COLD_REQUEST_DAYS);
  return coldSpellsOf(office).some(isAfterCold) ? COLD_RULE : undefined;
}

/** Puts all that is owed today on a plan. New bills are still paid as they fall due. */
export function agreePaymentPlan(office: Office, account: Account, months: number): AccountEvent {
  const { db, utility, today } = office;
  const { cents, plan, entries } = standingOf(office, account);
  if (plan) throw new Refusal("This account already has a plan.");
  if (cents < months) throw new Refusal("There is nothing left to put on a plan.");
  const installments = proposedInstallments(office, account, months);
  const terms = { agreedOn: today, throughEntryId: mustExist(entries[0]).id, installments };
  db.insert(paymentPlans)
    .values({ ...terms, utilityId: utility.id, accountId: account.id, status: "kept" })
    .run();
  afterBalanceChange(office, account.id);
  const first = mustExist(installments[0]);
  return {
    kind: "plan_agreed",
    facts: { totalCents: cents, months, firstCents: first.cents, firstOn: first.date },
  };
}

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
