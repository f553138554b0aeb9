import { and, eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { plans, type Entry } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { eventsOf, tell, type Happening } from "@/lib/platform/timeline/events";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { coldSpellsOf, plansOf, type PaymentPlan } from "@/lib/records/standing/grace";
import { standingOf, type Standing } from "@/lib/records/standing/standing";
import { owedOn } from "@/lib/rules/arrears";
import { COLD_RULE, type ColdSpell } from "@/lib/rules/cold";
import { deferredOn, instalmentsOf, type Instalment } from "@/lib/rules/plans";
import { followAccount } from "./follow";
import { prepareNotice } from "./notices";

export const PLAN_LENGTHS = [2, 3, 6, 12];

export function proposedInstalments(
  office: Office,
  account: Account,
  months: number,
): Instalment[] {
  return instalmentsOf(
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
    plansOf(office, account.id).some(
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
export function agreePlan(office: Office, account: Account, months: number): Happening {
  const { db, utility, today } = office;
  const { cents, plan, entries } = standingOf(office, account);
  if (plan) throw new Refusal("This account already has a plan.");
  if (cents < months) throw new Refusal("There is nothing left to put on a plan.");
  const instalments = proposedInstalments(office, account, months);
  const terms = { agreedOn: today, throughEntryId: mustExist(entries[0]).id, instalments };
  db.insert(plans)
    .values({ ...terms, utilityId: utility.id, accountId: account.id, status: "kept" })
    .run();
  followAccount(office, account.id);
  const first = mustExist(instalments[0]);
  return {
    kind: "plan_agreed",
    facts: { totalCents: cents, months, firstCents: first.cents, firstOn: first.date },
  };
}

/** The first instalment whose day ended with it, or a bill due by then, unpaid. */
function firstMissed({ entries, dueDateOf }: Standing, plan: PaymentPlan, today: IsoDate) {
  return plan.instalments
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
export function reviewPlan(office: Office, account: Account): void {
  const { db, today } = office;
  const [plan] = plansOf(office, account.id);
  if (!plan || plan.status === "paid") return;
  const standing = standingOf(office, account);
  const missed = firstMissed(standing, plan, today);
  const isOver = standing.cents <= 0 || plan.instalments.every(({ date }) => date < today);
  const status = missed ? "broken" : isOver ? "paid" : "kept";
  if (status === plan.status) return;

  const endedOn = { broken: missed?.date, paid: today, kept: null }[status];
  db.update(plans).set({ status, endedOn }).where(eq(plans.id, plan.id)).run();
  tell(office, account, {
    kind: `plan_${status}`,
    facts: missed && { missedOn: missed.date, shortCents: missed.shortCents },
  });
  if (missed) prepareNotice(office, account.id);
}

export function keptPlans({ db, utility }: Office): PaymentPlan[] {
  return db
    .select()
    .from(plans)
    .where(and(eq(plans.utilityId, utility.id), eq(plans.status, "kept")))
    .all();
}

const REMINDER_DAYS = 3;

export function watchPlans(office: Office): void {
  for (const { accountId, instalments } of keptPlans(office)) {
    transaction(office.db, () => {
      const account = accountById(office, accountId);
      reviewPlan(office, account);
      const next = instalments.find(
        ({ date }) => office.today <= date && date <= addDays(office.today, REMINDER_DAYS),
      );
      const isTold = eventsOf(office, { accountId }).some(
        ({ kind, facts }) => kind === "instalment_due" && facts.dueOn === next?.date,
      );
      if (next && !isTold)
        tell(office, account, {
          kind: "instalment_due",
          facts: { dueOn: next.date, instalmentCents: next.cents },
        });
    });
  }
}
