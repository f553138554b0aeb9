import { and, eq } from "drizzle-orm";
import { entries, type Entry } from "@/db/schema";
import type { IsoDate } from "@/lib/core/period";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import { afterBalanceChange } from "@/lib/operations/collections/after-change";
import { reopenBills } from "@/lib/operations/collections/due-checks";
import { attributesOf } from "@/lib/operations/service/edit";
import { english } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { acceptedPayments, type Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import { serviceFee } from "@/lib/rates/quotes/service-fees";
import type { PaymentMethod } from "@/lib/rates/terms/vocabulary";
import type { Account } from "@/lib/records/accounts/find";
import { entriesOf } from "@/lib/records/ledger/balances";
import { chargeAccount } from "@/lib/records/ledger/charge";
import { ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, post, reverse } from "@/lib/records/ledger/post";
import { inEffect } from "@/lib/rules/arrears";

export interface Payment {
  accountId: number;
  date: IsoDate;
  /** The day that it counts as received for a due date, if that is another. */
  countsOn?: IsoDate;
  cents: number;
  method: PaymentMethod;
  reference?: string;
  /** A payment with a key that was already used is not posted again. */
  key: string;
}

export function recordPayment(office: Office, { cents, ...payment }: Payment): number {
  if (cents <= 0) throw new Refusal("A payment must be more than $0.00.", "amount");
  const repeat = entryWithKey(office, payment.key);
  if (repeat && (repeat.accountId !== payment.accountId || repeat.cents !== -cents))
    throw new ResidentRefusal("keyUsed");
  if (repeat) return repeat.id;
  const id = post(office, { kind: "payment", ...payment }, [{ book: "cash", cents: -cents }]);
  afterBalanceChange(office, payment.accountId, payment.countsOn ?? payment.date);
  return id;
}

/** What can be handed over at the counter. A draft needs an authorization, and has its own form. */
export const counterMethods = (office: Office) =>
  acceptedPayments(office).filter((method) => method !== "bank_draft");

/** A payment typed by staff. The same check is not taken twice. */
export function takeAtCounter(office: Office, payment: Payment): number {
  const { accountId, cents, reference, method, key } = payment;
  const isTwin = (entry: Entry) =>
    entry.key !== key &&
    entry.method === method &&
    entry.reference === reference &&
    entry.cents === -cents;
  const twin = reference && inEffect(entriesOf(office, accountId)).find(isTwin);
  if (twin)
    throw new Refusal(
      `Number ${reference} for this amount was already posted on ${english.date(twin.date)}.`,
      "reference",
    );
  return recordPayment(office, payment);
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
    paidOn: payment.date,
    paidCents: -payment.cents,
    feeCents: item?.cents ?? 0,
    charged: item?.cents ? "yes" : "no",
  };
  notify(office, account, { kind: "payment_returned", facts, note: reason });
  reopenBills(office, account.id, payment.countsOn ?? payment.date);
  afterBalanceChange(office, account.id);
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
