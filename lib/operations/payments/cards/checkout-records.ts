import { and, eq, isNotNull, sql } from "drizzle-orm";
import { checkouts, type Entry } from "@/db/schema";
import { sumCents } from "@/lib/core/numbers";
import { reviewAccounts } from "@/lib/operations/collections/review";
import { isDemo } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { entriesOf } from "@/lib/records/ledger/balances";
import { isStripeOutflow, ledgerKey } from "@/lib/records/ledger/keys";
import { entryWithKey, inEffect, isReversed } from "@/lib/records/ledger/post";

export type Checkout = typeof checkouts.$inferSelect;

export function findCheckout(
  { db, utility }: Office,
  by: "key" | "sessionId",
  value: string,
): Checkout | undefined {
  return db
    .select()
    .from(checkouts)
    .where(and(eq(checkouts.utilityId, utility.id), eq(checkouts[by], value)))
    .get();
}

export function updateCheckout({ db }: Office, { id }: Checkout, changes: Partial<Checkout>): void {
  db.update(checkouts).set(changes).where(eq(checkouts.id, id)).run();
}

export function openCheckouts({ db, utility }: Office, accountId?: number): Checkout[] {
  const ofAccount = accountId === undefined ? undefined : eq(checkouts.accountId, accountId);
  return db
    .select()
    .from(checkouts)
    .where(
      and(
        eq(checkouts.utilityId, utility.id),
        eq(checkouts.status, "open"),
        isNotNull(checkouts.sessionId),
        ofAccount,
      ),
    )
    .all();
}

/** Once its fate is known, whatever was held back from its account goes ahead. */
export function closeCheckout(
  office: Office,
  checkout: Checkout,
  status: Checkout["status"],
): void {
  updateCheckout(office, checkout, { status, isUnchecked: false });
  if (checkout.isUnchecked) reviewAccounts(office, [checkout.accountId]);
}

/** Stripe names a session for its mode. */
export const isTestSession = (office: Office, { sessionId }: Checkout) =>
  !isDemo(office) && !!sessionId?.startsWith("cs_test_");

/** The accounts with a payment that test keys once posted, and that still stands. */
export function accountsWithTestPayments(office: Office): number[] {
  if (isDemo(office)) return [];
  const where = and(
    eq(checkouts.utilityId, office.utility.id),
    eq(checkouts.status, "paid"),
    sql`${checkouts.sessionId} glob 'cs_test_*'`,
  );
  return office.db
    .select()
    .from(checkouts)
    .where(where)
    .all()
    .flatMap(({ key, accountId }) => {
      const entry = entryWithKey(office, ledgerKey.online(key));
      return entry && !isReversed(office, entry) && balanceOfPayment(office, entry) > 0
        ? accountId
        : [];
    });
}

/** A test payment may already have been undone by a test refund. */
const balanceOfPayment = (office: Office, payment: Entry) =>
  -payment.cents -
  sumCents(
    inEffect(entriesOf(office, payment.accountId)).filter(
      (entry) => entry.id > payment.id && isStripeOutflow(entry) && entry.cents === -payment.cents,
    ),
  );
