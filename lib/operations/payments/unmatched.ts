import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { aliases, unmatchedPayments } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { recordPayment } from "./record";

export type Unmatched = typeof unmatchedPayments.$inferSelect;

const queries = prepared((db) => ({
  alias: db
    .select()
    .from(aliases)
    .where(
      and(
        eq(aliases.utilityId, sql.placeholder("utilityId")),
        eq(aliases.number, sql.placeholder("number")),
      ),
    )
    .prepare(),
  queued: db
    .select()
    .from(unmatchedPayments)
    .where(
      and(
        eq(unmatchedPayments.utilityId, sql.placeholder("utilityId")),
        eq(unmatchedPayments.key, sql.placeholder("key")),
      ),
    )
    .prepare(),
}));

export const accountIdByAlias = ({ db, utility }: Office, number: string) =>
  queries(db).alias.get({ utilityId: utility.id, number })?.accountId;

export const queuedWithKey = ({ db, utility }: Office, key: string) =>
  queries(db).queued.get({ utilityId: utility.id, key });

export function addAlias({ db, utility }: Office, number: string, accountId: number): void {
  const target = [aliases.utilityId, aliases.number];
  db.insert(aliases)
    .values({ utilityId: utility.id, number, accountId })
    .onConflictDoUpdate({ target, set: { accountId } })
    .run();
}

export function queueUnmatched(
  { db, utility }: Office,
  payment: Omit<typeof unmatchedPayments.$inferInsert, "utilityId" | "status">,
): void {
  db.insert(unmatchedPayments)
    .values({ ...payment, utilityId: utility.id, status: "waiting" })
    .run();
}

export function unmatchedOf({ db, utility }: Office): Unmatched[] {
  const { utilityId, status, date } = unmatchedPayments;
  return db
    .select()
    .from(unmatchedPayments)
    .where(and(eq(utilityId, utility.id), eq(status, "waiting")))
    .orderBy(date)
    .all();
}

function take(office: Office, id: number, status: Unmatched["status"]): Unmatched {
  const payment = unmatchedOf(office).find((payment) => payment.id === id);
  if (!payment) throw new Refusal("This payment has already been dealt with.");
  office.db.update(unmatchedPayments).set({ status }).where(eq(unmatchedPayments.id, id)).run();
  return payment;
}

/** Posts it as of the day that it arrived, so the wait in the queue draws no late fee. */
export function matchPayment(
  office: Office,
  id: number,
  account: Account,
  remember: boolean,
): void {
  const { number, date, cents, reference, key } = take(office, id, "posted");
  recordPayment(office, {
    accountId: account.id,
    date,
    cents,
    method: "check",
    reference: reference ?? undefined,
    key,
  });
  if (remember && number && number !== account.number) addAlias(office, number, account.id);
}

export const sendBack = (office: Office, id: number) => void take(office, id, "sent_back");
