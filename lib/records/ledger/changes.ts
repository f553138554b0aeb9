// Keeps the list of accounts that a piece of work has changed, so that each is reviewed at its end.
import type { Db } from "@/db/connection";
import type { Entry } from "@/db/schema";
import { BrokenInvariant } from "@/lib/core/invariant";
import type { Office } from "@/lib/platform/office/office";

export interface Change {
  /** As it stood when the account was last changed. */
  office: Office;
  /** Set while ordinary new bills are all that has happened, to what they came to. */
  newBillCents?: number;
  /** Whether bills and payments are all that has happened. */
  isRoutine: boolean;
}

const underWay = new WeakMap<Db, Map<number, Change>>();

/** Runs work that may change accounts, and gives it the growing list of them by id. */
export function trackChanges<T>(db: Db, work: (changes: Map<number, Change>) => T): T {
  const [outer, changes] = [underWay.get(db), new Map<number, Change>()];
  underWay.set(db, changes);
  try {
    return work(changes);
  } finally {
    if (outer) underWay.set(db, outer);
    else underWay.delete(db);
  }
}

/** Has an account reviewed when the work ends. `post` calls this, so nothing can post without a review. */
export function noteChange(
  office: Office,
  accountId: number,
  posted?: Pick<Entry, "kind" | "cents">,
): void {
  const changes = underWay.get(office.db);
  if (!changes) throw new BrokenInvariant("An account can be changed only inside changeAccounts.");
  const { newBillCents, isRoutine } = changes.get(accountId) ?? {
    newBillCents: 0,
    isRoutine: true,
  };
  const isBill = posted?.kind === "bill" && posted.cents >= 0;
  changes.set(accountId, {
    office,
    newBillCents: isBill && newBillCents !== undefined ? newBillCents + posted.cents : undefined,
    isRoutine: isRoutine && (isBill || posted?.kind === "payment"),
  });
}
