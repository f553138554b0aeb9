import type { Entry } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billsOf, type Bill } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";
import { settle } from "@/lib/records/ledger/settlement";
import { lastDayToPay } from "@/lib/rules/due-date";
import { deferredOn } from "@/lib/rules/payment-plans";
import { graceOf, paymentPlansOf, type PaymentPlan } from "./grace";

/** The unpaid part of a charge. Until a bill has shown it, it has no due date. */
export interface Debt {
  charge: Entry;
  cents: number;
  due?: IsoDate;
  mailedOn?: IsoDate;
}

/** What an account owes today, and by when. */
export interface Standing {
  cents: number;
  overdueCents: number;

  /** The earliest date still to come on which something is due. */
  nextDueDate?: IsoDate;
  debts: Debt[];
  /** The plan that is being kept. */
  plan?: PaymentPlan;
  /** The last day to pay a charge without penalty. */
  dueDateOf(charge: Entry): IsoDate | undefined;
  /** Latest first. */
  bills: Bill[];
  entries: Entry[];
}

export function standingOf(office: Office, account: Pick<Account, "id">): Standing {
  const { today, version, utility } = office;
  const entries = entriesOf(office, account.id);
  const bills = billsOf(office, account);
  const grace = graceOf(office, account.id);
  const plan = paymentPlansOf(office, account.id).find(({ status }) => status === "kept");

  // A penalty is due with the bill that drew it, and any other charge with the first that shows it.
  function billFor(charge: Entry): Bill | undefined {
    const from = charge.kind === "late_interest" ? charge.forId : charge.id;
    const billId =
      charge.billId ??
      entries.findLast(({ id, kind }) => kind === "bill" && id >= mustExist(from))?.billId;
    return bills.find(({ id }) => id === billId);
  }
  function dueDateOf(charge: Entry): IsoDate | undefined {
    const bill = billFor(charge);
    const mailedOn = bill?.mailedOn ?? bill?.issueDate;
    return (
      bill &&
      mailedOn &&
      lastDayToPay(
        version.policies,
        utility.settings.holidays,
        { mailedOn, dueDate: bill.dueDate },
        grace,
      ).date
    );
  }

  const debts = settle(entries).unpaid.map((debt) => ({
    ...debt,
    due: dueDateOf(debt.charge),
    mailedOn: billFor(debt.charge)?.mailedOn ?? undefined,
  }));
  const cents = sumCents(entries);
  // An installment is not late until its day is over.
  const deferredCents = plan ? sumCents(plan.installments.filter(({ date }) => date >= today)) : 0;
  const isPast = ({ charge, due }: Debt) =>
    (plan && charge.id <= plan.throughEntryId) || (due && due < today);
  const toCome = [
    ...debts.filter((debt) => !isPast(debt)).map(({ due }) => due),
    ...(plan?.installments.map(({ date }) => date) ?? []),
  ];
  return {
    cents,
    overdueCents: Math.max(0, sumCents(debts.filter(isPast)) - deferredCents),
    nextDueDate: toCome.filter((due) => due && due >= today).sort()[0],
    debts,
    plan,
    dueDateOf,
    bills,
    entries,
  };
}

/** What to ask for now: all that is owed, less the installments after the next one. */
export function centsToPay({ cents, plan }: Standing, today: IsoDate): number {
  const afterNext = plan?.installments.filter(({ date }) => date >= today).slice(1) ?? [];
  return Math.max(0, cents - sumCents(afterNext));
}

/** What must have been paid by a day to keep to a plan: its installments, and the newer bills. */
export function dueBy({ debts, plan }: Standing, day: IsoDate): number {
  const isDue = ({ charge, due }: Debt) =>
    charge.id <= (plan?.throughEntryId ?? 0) || (due && due <= day);
  return Math.max(0, sumCents(debts.filter(isDue)) - deferredOn(plan, day));
}
