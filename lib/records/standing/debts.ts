import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { openCharges, sumOpen, type LedgerLine } from "@/lib/records/ledger/ledger";
import { installmentsLeft } from "@/lib/rules/payment-plans";
import type { DatedBill } from "./due-dates";
import type { PaymentPlan } from "./grace";
import { isOnPlan, type AccountMoney } from "./money";

/** The unpaid part of a charge or, on a plan, of one installment's share of it. */
export interface Debt {
  charge: LedgerLine;
  cents: number;
  /** The bill that it is due with, once one shows it. */
  bill?: DatedBill;
  /** The printed due date, or the installment's day. */
  dueDate?: IsoDate;
  /** The last day to pay, which may be later. There is none while a cold emergency lasts. */
  lastDay?: IsoDate;
  isOnPlan: boolean;
}

const UNBILLED = "9999-12-31";

/** By the last day and not the printed one, so that a bill with extra time never takes an installment's money. */
const urgency = ({ lastDay = UNBILLED, dueDate = UNBILLED }: Debt) => lastDay + dueDate;

/** An account's debts in the order that money settles them: soonest due first, and then what is not yet billed. */
export function debtsOf({ ledger, dates }: AccountMoney, plan: PaymentPlan | undefined): Debt[] {
  const charges = openCharges(ledger);
  const schedule = plan
    ? installmentsLeft(plan, sumOpen(charges.filter((charge) => isOnPlan(plan, charge))))
    : [];

  function inInstallments(debt: Debt): Debt[] {
    const parts: Debt[] = [];
    for (let left = debt.cents; left > 0;) {
      const next = mustExist(schedule.find(({ cents }) => cents > 0));
      const cents = Math.min(left, next.cents);
      parts.push({ ...debt, cents, dueDate: next.date, lastDay: next.date, isOnPlan: true });
      next.cents -= cents;
      left -= cents;
    }
    return parts;
  }

  return charges
    .flatMap((charge) => {
      const bill = dates.billFor(charge);
      const debt = {
        charge,
        cents: charge.openCents,
        bill,
        dueDate: bill?.dueDate,
        lastDay: bill && dates.lastDayOf(bill).date,
        isOnPlan: false,
      };
      return isOnPlan(plan, charge) ? inInstallments(debt) : debt;
    })
    .sort((a, b) => urgency(a).localeCompare(urgency(b)));
}

/** A mailed bill or a plan has asked for it. */
export const isAsked = ({ isOnPlan, bill }: Debt) => isOnPlan || !!bill?.mailedOn;

/**
 * What must have been paid by the end of a day. Paying ahead on a plan counts toward newer bills.
 * Autopay goes by the printed `dueDate`, and everything else by the `lastDay`.
 */
export function dueBy(
  { debts, plan }: { debts: Debt[]; plan?: PaymentPlan },
  day: IsoDate,
  by: "dueDate" | "lastDay" = "lastDay",
): number {
  const due = debts.filter(
    (debt) => debt.isOnPlan || (isAsked(debt) && (debt[by] ?? UNBILLED) <= day),
  );
  return Math.max(
    0,
    sumCents(due) - sumCents(plan?.installments.filter(({ date }) => date > day) ?? []),
  );
}
