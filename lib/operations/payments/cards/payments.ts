// Card payments in the ledger, by Stripe's ids for them.
import { and, eq, getTableColumns } from "drizzle-orm";
import { cardPaymentIds, entries, type Entry } from "@/db/schema";
import { cardFeeWith } from "@/lib/operations/payments/payment";
import type { Office } from "@/lib/platform/office/office";
import { isThroughStripe } from "@/lib/records/ledger/keys";
import { inEffect } from "@/lib/records/ledger/post";

/** Card payments that came through Stripe, latest first. */
export function cardPayments(entries: Entry[]): Entry[] {
  return inEffect(entries).filter((entry) => entry.kind === "payment" && isThroughStripe(entry));
}

export function linkIntent({ db }: Office, entryId: number, intentId: string): void {
  db.insert(cardPaymentIds).values({ entryId, intentId }).onConflictDoNothing().run();
}

export function paymentWithIntent({ db, utility }: Office, intentId: string): Entry | undefined {
  return db
    .select(getTableColumns(entries))
    .from(cardPaymentIds)
    .innerJoin(entries, eq(entries.id, cardPaymentIds.entryId))
    .where(and(eq(cardPaymentIds.intentId, intentId), eq(entries.utilityId, utility.id)))
    .get();
}

const atStripe = ({ db }: Office, { id }: Entry) =>
  db.select().from(cardPaymentIds).where(eq(cardPaymentIds.entryId, id)).get();

export const intentIdOf = (office: Office, payment: Entry) => atStripe(office, payment)?.intentId;

export const returnedToCard = (office: Office, payment: Entry) =>
  atStripe(office, payment)?.returnedCents ?? 0;

/** What the card was charged, with its fee, and has not had back. */
export const refundableCents = (office: Office, payment: Entry) =>
  cardFeeWith(office, payment) - payment.cents - returnedToCard(office, payment);
