// Changes to a balance that replace no bill. Each carries a reason that the resident sees.
import type { Entry } from "@/db/schema";
import { Decimal, type Figure } from "@/lib/core/numbers";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { pricingOf } from "@/lib/operations/billing/propose";
import { afterBalanceChange } from "@/lib/operations/collections/after-change";
import { reopenBills } from "@/lib/operations/collections/due-checks";
import { isWithBank } from "@/lib/operations/payments/bank/files";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import { tariffOf, type Office } from "@/lib/platform/office/office";
import { pricePeriod } from "@/lib/rates/price";
import type { Account } from "@/lib/records/accounts/find";
import { billOf } from "@/lib/records/bills/bills";
import { linesOf } from "@/lib/records/bills/lines";
import { balanceOf, entriesOf } from "@/lib/records/ledger/balances";
import { bookFor, isPenalty } from "@/lib/records/ledger/books";
import { isStripeOutflow, onlineFormKey } from "@/lib/records/ledger/keys";
import { entryWithKey, post, reverse } from "@/lib/records/ledger/post";

export interface Adjustment {
  cents: number;
  reason: string;
  /** The form's own, so that sending it twice posts once. */
  key: string;
}

const { money, number } = english;

const ADJUSTMENTS = {
  adjustment: { book: "adjustments", sign: -1, most: () => Infinity, limit: "" },
  write_off: { book: "bad_debt", sign: -1, most: (balance: number) => balance, limit: "owes" },
  refund: { book: "cash", sign: 1, most: (balance: number) => -balance, limit: "has a credit of" },
} as const;

export type AdjustmentKind = keyof typeof ADJUSTMENTS;

/** Gives a credit, writes off a debt, or pays back a credit balance. */
export function adjustBalance(
  office: Office,
  account: Account,
  kind: AdjustmentKind,
  { cents, reason, key }: Adjustment,
): void {
  if (entryWithKey(office, key)) return;
  const { book, sign, most, limit } = ADJUSTMENTS[kind];
  const allowed = Math.max(0, most(balanceOf(office, account.id)));
  if (cents > allowed) throw new Refusal(`This account ${limit} only ${money(allowed)}.`, "cents");
  post(office, { accountId: account.id, kind, date: office.today, reason, key }, [
    { book, cents: sign * cents },
  ]);
  afterBalanceChange(office, account.id);
}

export interface Leak {
  /** What the month's use would have been without the leak. */
  normalUsage: Figure;
  /** How much of the use above that is forgiven. */
  percent: number;
  reason: string;
}

/** Credits the difference between a bill and the same bill with part of its leak taken off. */
export function adjustForLeak(
  office: Office,
  account: Account,
  billId: number,
  leak: Leak,
): number {
  const bill = billOf(office, account, billId);
  if (bill.canceledOn) throw new Refusal("This bill has been canceled.");
  if (
    entriesOf(office, account.id).some(
      (entry) => entry.billId === billId && entry.kind === "leak_adjustment",
    )
  ) {
    throw new Refusal("This bill has already had a leak adjustment.");
  }
  const excess = new Decimal(bill.usage).minus(leak.normalUsage);
  if (excess.lte(0))
    throw new Refusal(
      `Normal use must be below the ${inUnits(office.utility.tariff, bill.usage)} billed.`,
      "normalUsage",
    );

  const usage = new Decimal(bill.usage)
    .minus(excess.times(leak.percent).div(100).round())
    .toFixed();
  const { sewer } = bill.facts;
  const pricing = {
    ...pricingOf(bill),
    usage,
    sewerUsage: sewer?.basis === "actual" ? usage : sewer?.usage,
  };
  const fair = pricePeriod(tariffOf(office, bill.tariffId), bill, pricing, bill.prorated);
  if (fair.cents >= bill.cents) throw new Refusal("The leak added nothing to this bill's charges.");

  // Book by book, so that the state's and the city's shares come off too.
  const amounts = [
    ...fair.lines.map((line) => ({ book: bookFor(line), cents: line.cents })),
    ...linesOf(office, bill.id).map((line) => ({ book: bookFor(line), cents: -line.cents })),
  ];
  const abbr = office.utility.tariff.unit === "gallon" ? "gal" : office.utility.tariff.unit;
  const reference = `${money(fair.cents)} (${number(usage)} ${abbr}) − ${money(bill.cents)} (${number(bill.usage)} ${abbr})`;
  const entry = {
    accountId: account.id,
    billId,
    date: office.today,
    reason: leak.reason,
    reference,
  };
  // It lowers the bill itself, and so any late fee on it.
  post(office, { ...entry, kind: "leak_adjustment", countsOn: bill.issueDate }, amounts);
  afterBalanceChange(office, account.id, bill.issueDate);
  return bill.cents - fair.cents;
}

/** Bills are canceled instead, and cards refunded. A reversal is final, as is the return of a deposit. */
export function isReversible(entry: Entry, entries: Entry[]): boolean {
  const { id, kind, method, reversesId, forId } = entry;
  const isUndone = entries.some((other) => other.reversesId === id || other.forId === id);
  const isStripes =
    method === "card" && (onlineFormKey(entry) !== undefined || isStripeOutflow(entry));
  return (
    kind !== "bill" &&
    reversesId === null &&
    (forId === null || isPenalty(kind)) &&
    !isUndone &&
    !isStripes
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
  reverse(office, entry, { kind: "reversal", date: office.today, reason });
  if (entry.kind === "payment") reopenBills(office, account.id, entry.countsOn ?? entry.date);
  afterBalanceChange(office, account.id, entry.date);
}
