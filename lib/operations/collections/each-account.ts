// One account that fails never stops the daily run. It is set aside, and shown on Today.
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { setAside } from "@/db/schema";
import { logError } from "@/lib/platform/host/log";
import { storageFault } from "@/lib/platform/host/storage-faults";
import type { Office } from "@/lib/platform/office/office";
import { changeAccounts } from "./review";

const BATCH_SIZE = 500;

/** Does a step for each item, in short transactions. Each item is changed and reviewed whole, or not at all. */
export function forEachAccount<Item extends { accountId: number }>(
  office: Office,
  step: string,
  items: Item[],
  work: (item: Item) => void,
): void {
  const { db, utility, today } = office;
  for (let at = 0; at < items.length; at += BATCH_SIZE) {
    transaction(db, () => {
      for (const item of items.slice(at, at + BATCH_SIZE)) {
        try {
          changeAccounts(office, () => work(item));
        } catch (error) {
          // A full disk is no fault of the account's, and ends the whole transaction.
          if (storageFault(error) || !db.$client.inTransaction) throw error;
          logError(error, `daily: ${step}`);
          const row = { accountId: item.accountId, utilityId: utility.id, step, date: today };
          db.insert(setAside).values(row).onConflictDoNothing().run();
        }
      }
    });
  }
}

export function setAsideOf({ db, utility }: Office) {
  return db.select().from(setAside).where(eq(setAside.utilityId, utility.id)).all();
}

/** Their work is still undone, so the next run tries it again. */
export function clearSetAside({ db, utility }: Office): void {
  db.delete(setAside).where(eq(setAside.utilityId, utility.id)).run();
}
