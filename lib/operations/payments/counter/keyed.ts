// A payment that a clerk types. Whatever is doubtful about it is asked in one question, before it posts.
import { sumCents } from "@/lib/core/numbers";
import { Refusal } from "@/lib/core/refusal";
import type { Payment } from "@/lib/operations/payments/payment";
import { takeAtCounter } from "@/lib/operations/payments/record";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { standingOf } from "@/lib/records/standing/standing";
import { oddityOf } from "@/lib/rules/odd-amount";

const { money } = english;

export interface KeyedPayment extends Omit<Payment, "accountId"> {
  /** The cash handed over, if it is more than the payment. */
  tenderedCents?: number;
  confirmed?: string;
}

function doubtAbout(office: Office, account: Account, cents: number): string | undefined {
  const { cents: balance, overdueCents, dues, underNotice, shutoff } = standingOf(office, account);
  const asked = [
    overdueCents,
    underNotice.owedCents,
    shutoff?.restoreCents ?? 0,
    ...dues.flatMap((due, at) => [due.cents, overdueCents + sumCents(dues.slice(0, at + 1))]),
  ];
  const oddity = oddityOf(cents, balance, asked);
  if (!oddity) return undefined;
  if ("meantCents" in oddity)
    return `You typed ${money(cents)} for ${account.name}, who was asked for ${money(oddity.meantCents)}. ${oddity.kind === "transposed" ? "Two digits may be swapped." : "Check the decimal point."}`;
  return oddity.kind === "far_over"
    ? `${money(cents)} is ${money(cents - balance)} more than ${account.name} owes.`
    : `${account.name} owes nothing, so ${money(cents)} would be a credit. Check the account number.`;
}

/** Returns its entry, and a sentence that says what was done. */
export function takeKeyedPayment(
  office: Office,
  account: Account,
  { tenderedCents, confirmed, ...keyed }: KeyedPayment,
): { entryId: number; message: string } {
  const payment = { ...keyed, accountId: account.id };
  const { cents, method } = payment;
  const change = method === "cash" && tenderedCents !== undefined ? tenderedCents - cents : 0;
  if (change < 0)
    throw new Refusal(
      `${money(cents + change)} is less than the payment of ${money(cents)}.`,
      "tenderedCents",
    );
  const entryId = takeAtCounter(office, payment, confirmed, doubtAbout(office, account, cents));
  const { cents: balance, shutoff, notice, underNotice } = standingOf(office, account);
  const said = [
    change > 0 && `Give ${money(change)} in change.`,
    `${money(cents)} is posted to ${account.name}. The balance is ${money(balance)}.`,
    shutoff?.ground === "nonpayment" &&
      (shutoff.restoreCents > 0
        ? `${money(shutoff.restoreCents)} more restores service.`
        : "A reconnection is ordered."),
    notice?.mailedOn && `${money(underNotice.owedCents)} more stops the shutoff.`,
  ];
  return { entryId, message: said.filter(Boolean).join(" ") };
}
