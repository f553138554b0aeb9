// Changes to a balance that replace no bill. Each carries a reason that the resident sees.
import type { Entry } from "@/db/schema";
import { addMonths, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { type Leak, leakedThrough, postLeakCredit } from "@/lib/operations/billing/leak-credit";
import { catchUpPenalties } from "@/lib/operations/collections/assess-penalties";
import { checkBillsPaidBy } from "@/lib/operations/collections/check-queue";
import { isWithBank } from "@/lib/operations/payments/bank/files";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import { sectionName } from "@/lib/platform/i18n/lines";
import { type Office, tariffOf } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billOf } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { entriesOf } from "@/lib/records/ledger/balances";
import { isPenalty } from "@/lib/records/ledger/books";
import { isThroughStripe } from "@/lib/records/ledger/keys";
import type { LedgerLine } from "@/lib/records/ledger/ledger";
import { inEffect, isRepeat, post, reverse } from "@/lib/records/ledger/post";
import { postWriteOff } from "@/lib/records/ledger/write-offs";
import { moneyOf } from "@/lib/records/standing/money";
import { owedToOthersIn } from "@/lib/records/standing/spared";
import { standingOf } from "@/lib/records/standing/standing";

export interface Adjustment {
  cents: number;
  reason: string;
  /** The form's own, so that sending it twice posts once. */
  key: string;
}

const { money } = english;

export interface LeakAsked extends Leak {
  /** Staff have seen that it is over the tariff's limit, and give it anyway. */
  isException?: boolean;
}

export type AdjustmentKind = "adjustment" | "write_off" | "refund";

function writeOff(office: Office, account: Account, { cents, reason, key }: Adjustment): void {
  catchUpPenalties(office, account.id);
  const { cents: owed, debts, money: accountMoney } = standingOf(office, account);
  if (cents > owed)
    throw new Refusal(`This account owes only ${money(Math.max(0, owed))}.`, "cents");
  let left = cents;
  const parts = debts.flatMap((debt) => {
    const part = Math.min(left, debt.cents);
    left -= part;
    return part > 0 ? { charge: debt.charge, cents: part } : [];
  });
  postWriteOff(
    office,
    { accountId: account.id, reason, key },
    parts,
    owedToOthersIn(accountMoney, parts),
  );
}

function refund(office: Office, account: Account, { cents, reason, key }: Adjustment): void {
  const { cents: balance, refundableCents } = standingOf(office, account);
  if (cents > -balance)
    throw new Refusal(
      `This account has a credit of only ${money(Math.max(0, -balance))}.`,
      "cents",
    );
  if (cents > refundableCents)
    throw new Refusal(
      `Only ${money(refundableCents)} of this credit is money that the customer paid in.`,
      "cents",
    );
  post(office, { accountId: account.id, kind: "refund", date: office.today, reason, key }, [
    { book: "cash", cents },
  ]);
}

/** Gives a credit, writes off a debt, or pays back a credit balance. */
export function adjustBalance(
  office: Office,
  account: Account,
  kind: AdjustmentKind,
  adjustment: Adjustment,
): void {
  const { cents, reason, key } = adjustment;
  if (
    isRepeat(office, key, {
      accountId: account.id,
      kind,
      cents: kind === "refund" ? cents : -cents,
    })
  )
    return;
  if (kind === "write_off") writeOff(office, account, adjustment);
  else if (kind === "refund") refund(office, account, adjustment);
  else
    post(office, { accountId: account.id, kind, date: office.today, reason, key }, [
      { book: "adjustments", cents: -cents },
    ]);
}

/** What the clerk should know if the tariff limits leak credits, and this account has had one too lately. */
export function leakCreditWarning(office: Office, account: Account): string | undefined {
  const policy = office.version.policies.leak_credit;
  if (!policy) return undefined;
  const { dates, ledger } = moneyOf(office, account.id);
  const credits = ledger.lines.filter(({ kind }) => kind === "leak_adjustment");
  // A credit that was figured again on a corrected bill counts from the day that it was first given.
  const firstGiven = ({ billId }: LedgerLine) => {
    const bills = dates.withOriginals(mustExist(billId)).map(({ id }) => id);
    return mustExist(credits.find((credit) => bills.includes(mustExist(credit.billId)))).trueDate;
  };
  const last = inEffect(ledger.lines)
    .filter((line) => credits.includes(line))
    .map(firstGiven)
    .reduce(later, "");
  if (!last || addMonths(last, policy.once_in_months) <= office.today) return undefined;
  return `This account had a leak credit on ${english.date(last)}, and the tariff allows one in ${policy.once_in_months} months (${sectionName(policy.section)}).`;
}

/** Credits a bill for a leak, and returns what that came to. A credit that was reversed can be entered again. */
export function adjustForLeak(
  office: Office,
  account: Account,
  billId: number,
  leak: LeakAsked,
): number {
  const bill = billOf(office, account, billId);
  if (bill.canceledOn) throw new Refusal("This bill has been canceled.");
  if (
    inEffect(entriesOf(office, account.id)).some(
      (entry) => entry.billId === billId && entry.kind === "leak_adjustment",
    )
  )
    throw new Refusal("This bill has already had a leak adjustment.");
  const warning = leakCreditWarning(office, account);
  if (warning && !leak.isException)
    throw new Refusal(`${warning} To give another, mark it as an exception.`, "isException");
  const leaked = leakedThrough(bill, leak);
  if (leaked.lte(leak.normalUsage))
    throw new Refusal(
      `Normal use must be below the ${inUnits(office.utility.tariff, leaked.toFixed())} billed.`,
      "normalUsage",
    );

  const leaky = {
    ...bill,
    tariff: tariffOf(office, bill.tariffId),
    lines: linesOf(office, billId),
  };
  const entryId = postLeakCredit(office, leaky, leak, later(office.today, bill.issueDate));
  if (!entryId) throw new Refusal("The leak added nothing to this bill's charges.");
  return -mustExist(entriesOf(office, account.id).find(({ id }) => id === entryId)).cents;
}

/** Bills are canceled instead, and cards refunded. A reversal is final, as is the return of a deposit. */
export function isReversible(entry: Entry, entries: Entry[]): boolean {
  const { id, kind, reversesId, forId } = entry;
  const isUndone = entries.some((other) => other.reversesId === id || other.forId === id);

  return (
    kind !== "bill" &&
    reversesId === null &&
    (forId === null || isPenalty(kind)) &&
    !isUndone &&
    !isThroughStripe(entry)
  );
}

export function reverseEntry(
  office: Office,
  account: Account,
  entryId: number,
  reason: string,
): void {
  const entries = entriesOf(office, account.id);
  const entry = orNotFound(entries.find(({ id }) => id === entryId));
  if (!isReversible(entry, entries))
    throw new Refusal("This entry cannot be reversed again.", "entry");
  if (isWithBank(office, entry.id))
    throw new Refusal("This draft has gone to the bank. Refund it, or record its return.", "entry");
  if (entry.kind === "payment") checkBillsPaidBy(office, entry);
  reverse(office, entry, { kind: "reversal", date: office.today, reason });
}
