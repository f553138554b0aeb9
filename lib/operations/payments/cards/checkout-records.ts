import { and, eq, isNotNull } from "drizzle-orm";
import { checkouts } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";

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
