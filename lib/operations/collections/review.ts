// Whatever changes an account ends here, and everything that rests on its money is brought up to date.
import { transaction, type Db } from "@/db/connection";
import { prepared } from "@/db/prepared";
import { BrokenInvariant, mustExist } from "@/lib/core/invariant";
import { reviewApplicationPayment } from "@/lib/operations/applications/decide";
import type { Host } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { noteChange, trackChanges, type Change } from "@/lib/records/ledger/changes";
import {
  ledgerOf,
  openCharges,
  openCredits,
  saveAllocations,
  type Ledger,
} from "@/lib/records/ledger/ledger";
import { recoverWriteOff, writtenOffCents } from "@/lib/records/ledger/write-offs";
import { moneyOf } from "@/lib/records/standing/money";
import { isWatched, routineMoneyOf } from "@/lib/records/standing/routine";
import { settle } from "@/lib/records/standing/settle";
import { standingOf } from "@/lib/records/standing/standing";
import { announceDrafts } from "./announce-drafts";
import { catchUpPenalties } from "./assess-penalties";
import { reviewNotice } from "./notices";
import { reviewPaymentPlan } from "./payment-plans";
import { lowerPenalties } from "./penalties";
import { renewWriteOff } from "./renew-write-off";
import { reviewShutoffOrder } from "./shutoff-orders";
import { reviewShutoff } from "./shutoffs";

const queries = prepared(({ $client }) => ({
  unlist: $client.prepare<[number]>(
    "delete from upgrade_reviews where account_id = ? and findings is not null",
  ),
  balances: $client
    .prepare<[string], [accountId: number, cents: number]>(
      `select value, (select sum(cents) from entries where account_id = value) from json_each(?)`,
    )
    .raw(),
}));

/** A surplus recovers a write-off only after any penalty that the daily run has yet to post. True if one was. */
function postedOwedPenalty(office: Office, ledger: Ledger): boolean {
  if (openCredits(ledger).length === 0 || writtenOffCents(ledger) === 0) return false;
  catchUpPenalties(office, ledger.accountId);
  return ledgerOf(office, ledger.accountId).lines.length > ledger.lines.length;
}

/** A step that posts ends the pass. Its posting asks for another, which starts from the new ledger. */
function reviewAccount({ office, isRoutine }: Change, accountId: number): void {
  // Whatever an upgrade would see differently is about to be applied.
  const wasListed = queries(office.db).unlist.run(accountId).changes > 0;
  const money = (isRoutine && !wasListed ? routineMoneyOf : moneyOf)(office, accountId);
  const { ledger } = money;
  settle(money);
  saveAllocations(office, ledger);
  if (
    postedOwedPenalty(office, ledger) ||
    recoverWriteOff(office, ledger) ||
    lowerPenalties(office, money) ||
    renewWriteOff(office, money)
  )
    return;

  reviewApplicationPayment(office, accountId);
  const isOwing = openCharges(ledger).length > 0;
  if (!isOwing && !isWatched(office, accountId)) return;
  if (reviewPaymentPlan(office, money)) return noteChange(office, accountId);

  const standing = standingOf(office, { id: accountId }, money);
  reviewShutoff(office, standing);
  reviewNotice(office, standing);
  reviewShutoffOrder(office, accountId);
  announceDrafts(office, standing);
}

/**
 * A new bill is not yet due, so it changes nothing else unless a credit is waiting for it. That is
 * what keeps a run quick. Autopay hears of the bill from the daily run, once it has been mailed.
 */
function dropPlainBills(db: Db, changes: Map<number, Change>): void {
  const ids = [...changes].flatMap(([id, { newBillCents }]) =>
    newBillCents === undefined ? [] : id,
  );
  if (ids.length === 0) return;
  for (const [id, cents] of queries(db).balances.all(JSON.stringify(ids))) {
    if (cents >= mustExist(changes.get(id)?.newBillCents)) changes.delete(id);
  }
}

/** Each pass posts less than the last, so far fewer than this are ever needed. */
const MOST_PASSES = 1000;

/**
 * Does work that may change accounts, in one transaction, and then reviews each that it changed: its
 * allocations, write-offs, penalties, application, plan, shutoff, notice, work orders and autopay. `post` refuses
 * to run outside this. A review waits for the end, so it never sees a correction half made.
 */
export function changeAccounts<T>({ db }: Pick<Host, "db">, work: () => T): T {
  return transaction(db, () =>
    trackChanges(db, (changes) => {
      const result = work();
      dropPlainBills(db, changes);
      let passesLeft = MOST_PASSES + changes.size * 10;
      // A Map's iterator also visits what is added to it on the way.
      for (const [accountId, change] of changes) {
        if (passesLeft-- === 0) throw new BrokenInvariant("An account's review does not end.");
        changes.delete(accountId);
        reviewAccount(change, accountId);
      }
      return result;
    }),
  );
}

/** For a change that posts nothing but may alter an account's standing, such as a plan or a claim. */
export function reviewAccounts(office: Office, accountIds: number[]): void {
  changeAccounts(office, () => accountIds.forEach((id) => noteChange(office, id)));
}
