import { paymentPlans } from "@/db/schema";
import { addDays, addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import type { IsoDate } from "@/lib/core/period";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import type { AccountEvent } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { balanceOf } from "@/lib/records/ledger/balances";
import { noteChange } from "@/lib/records/ledger/changes";
import { coldSpellsOf, paymentPlansOf } from "@/lib/records/standing/grace";
import { standingOf } from "@/lib/records/standing/standing";
import { COLD_RULE, type ColdSpell } from "@/lib/rules/cold";
import { installmentsOf, type Installment } from "@/lib/rules/payment-plans";
import { catchUpPenalties } from "./assess-penalties";
import { dropPassedChecks } from "./check-queue";
import { reviewAccounts } from "./review";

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
  catchUpPenalties(office, account.id);
  reviewAccounts(office, [account.id]);
  const { cents, plan, money } = standingOf(office, account);
  if (plan) throw new Refusal("This account already has a plan.");
  if (cents < months) throw new Refusal("There is nothing left to put on a plan.");
  const installments = proposedInstallments(office, account, months);
  const terms = {
    agreedOn: today,
    throughEntryId: mustExist(money.ledger.lines.at(-1)).id,
    installments,
  };
  db.insert(paymentPlans)
    .values({ ...terms, utilityId: utility.id, accountId: account.id, status: "kept" })
    .run();
  // A bill that still awaited its autopay draft was not late, and the plan now takes its debt.
  if (money.announced().length > 0) dropPassedChecks(office, account.id);
  noteChange(office, account.id);
  const first = mustExist(installments[0]);
  return {
    kind: "plan_agreed",
    facts: { totalCents: cents, months, firstCents: first.cents, firstOn: first.date },
  };
}
