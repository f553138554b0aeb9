import { and, eq, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { aliases, unmatchedPayments, type Entry } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { accountById, type Account } from "@/lib/records/accounts/find";
import { entryWithKey, isReversed, reverse } from "@/lib/records/ledger/post";
import { checkPayment, recordPayment, type Payment } from "./payment";
import { paymentById } from "./record";
import { twinOf } from "./twins";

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

function waitingIn({ db, utility }: Office): Unmatched[] {
  const { utilityId, status, date } = unmatchedPayments;
  return db
    .select()
    .from(unmatchedPayments)
    .where(and(eq(utilityId, utility.id), eq(status, "waiting")))
    .orderBy(date)
    .all();
}

/** Those that wait for their account to be found. */
export const unmatchedOf = (office: Office) =>
  waitingIn(office).filter(({ twinId }) => twinId === null);
/** Those that wait for a clerk to say whether they are already posted. */
export const twinsWaiting = (office: Office) =>
  waitingIn(office).filter(({ twinId }) => twinId !== null);

function take(office: Office, id: number, status: Unmatched["status"]): Unmatched {
  const payment = waitingIn(office).find((payment) => payment.id === id);
  if (!payment) throw new Refusal("This payment has already been dealt with.");
  office.db.update(unmatchedPayments).set({ status }).where(eq(unmatchedPayments.id, id)).run();
  return payment;
}

function paymentFrom(
  { date, countsOn, cents, method, reference, key }: Unmatched,
  accountId: number,
): Payment {
  return {
    accountId,
    date,
    countsOn: countsOn ?? undefined,
    cents,
    method,
    reference: reference ?? undefined,
    key,
  };
}

/**
 * Posts it as of the day that it arrived, so the wait in the queue draws no late fee. If the account
 * has one like it, it waits again, for the clerk to say whether they are the same.
 */
export function matchPayment(
  office: Office,
  id: number,
  account: Account,
  remember: boolean,
): void {
  const queued = take(office, id, "posted");
  const payment = paymentFrom(queued, account.id);
  checkPayment(office, payment);
  const twinId = twinOf(office, payment)?.entry.id;
  if (twinId)
    office.db
      .update(unmatchedPayments)
      .set({ status: "waiting", twinId })
      .where(eq(unmatchedPayments.id, id))
      .run();
  else recordPayment(office, payment);
  if (remember && queued.number && queued.number !== account.number)
    addAlias(office, queued.number, account.id);
}

/** Keeps a payment for a clerk, since it may be one that is already posted. */
export function queueTwin(
  office: Office,
  { accountId, date, countsOn, cents, method, reference, key }: Payment,
  twin: Entry,
): void {
  const { number, name } = accountById(office, accountId);
  queueUnmatched(office, {
    number,
    name,
    date,
    countsOn,
    cents,
    method,
    reference,
    key,
    twinId: twin.id,
  });
}

/** The clerk's answer. A web payment was posted at once, since its money was truly taken, so there it is the twin that goes. */
export function decideTwin(office: Office, id: number, isSame: boolean): void {
  const queued = take(office, id, isSame ? "duplicate" : "posted");
  if (!queued.twinId) throw new Refusal("Find this payment’s account first.");
  const twin = paymentById(office, queued.twinId);
  if (!isSame) return void recordPayment(office, paymentFrom(queued, twin.accountId));
  if (entryWithKey(office, queued.key) && !isReversed(office, twin))
    reverse(office, twin, {
      kind: "reversal",
      date: office.today,
      reason: "The same payment was posted twice.",
    });
}

export const sendBack = (office: Office, id: number) => void take(office, id, "sent_back");
