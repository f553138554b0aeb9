import { and, eq } from "drizzle-orm";
import { entries, type Entry } from "@/db/schema";
import { ConfirmationNeeded, orNotFound, Refusal } from "@/lib/core/refusal";
import { checkBillsPaidBy } from "@/lib/operations/collections/check-queue";
import { changeAccounts } from "@/lib/operations/collections/review";
import { attributesOf } from "@/lib/operations/service/edit";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { Account } from "@/lib/records/accounts/find";
import { entriesOf } from "@/lib/records/ledger/balances";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, inEffect, reverse, trueDateOf } from "@/lib/records/ledger/post";
import { recordPayment, type Payment } from "./payment";
import { describePosted, twinOf } from "./twins";

/** What can be handed over at the counter. A draft needs an authorization, and has its own form. */
export const counterMethods = (office: Office) =>
  acceptedPayments(office).filter((method) => method !== "bank_draft");

/** A payment typed by staff. One that looks like a posted payment, or that is otherwise in `doubt`, needs the answer to a question first. */
export function takeAtCounter(
  office: Office,
  payment: Payment,
  confirmed?: string,
  doubt?: string,
): number {
  const twin = twinOf(office, payment)?.entry;
  const questions = [
    doubt,
    twin && `${describePosted(twin)} Go ahead only if this is a separate payment.`,
  ].filter(Boolean);
  // An answer is good only for the very payment that was asked about.
  const answer = `${payment.cents} to ${payment.accountId}, separate from ${twin?.id ?? "all"}`;
  if (questions.length > 0 && confirmed !== answer && !entryWithKey(office, payment.key))
    throw new ConfirmationNeeded(questions.join(" "), answer);
  return changeAccounts(office, () => recordPayment(office, payment));
}

/** Payments that a bank could still send back. A card's comes back through Stripe by itself. */
export function returnablePayments(entries: Entry[]): Entry[] {
  return inEffect(entries).filter(
    ({ kind, method }) => kind === "payment" && method !== "cash" && method !== "card",
  );
}

/** Reverses a payment that the bank sent back, adds the tariff's fee, and reopens the debt. */
export function returnPayment(
  office: Office,
  account: Account,
  entryId: number,
  reason: string,
): void {
  const payment = returnablePayments(entriesOf(office, account.id)).find(
    ({ id }) => id === entryId,
  );
  if (!payment)
    throw new Refusal("That payment has already been reversed, or cannot be returned.", "entry");
  checkBillsPaidBy(office, payment);
  reverse(office, payment, { kind: "returned_payment", date: office.today, reason });
  const item = serviceFee(office.version, attributesOf(office, account), "returned_payment");
  if (item?.cents)
    chargeAccount(office, {
      accountId: account.id,
      fee: item.fee,
      cents: item.cents,
      key: ledgerKey.returnedPaymentFee(entryId),
    });
  const facts = {
    paidOn: trueDateOf(payment),
    paidCents: -payment.cents,
    feeCents: item?.cents ?? 0,
    charged: item?.cents ? "yes" : "no",
  };
  notify(office, account, { kind: "payment_returned", facts, note: reason });
}

/** A payment of this utility's, for its receipt. */
export function paymentById(office: Office, id: number): Entry {
  const where = and(
    eq(entries.utilityId, office.utility.id),
    eq(entries.id, id),
    eq(entries.kind, "payment"),
  );
  return orNotFound(office.db.select().from(entries).where(where).get());
}
