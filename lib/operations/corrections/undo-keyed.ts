import { lineToUndo, type Batch } from "@/lib/operations/payments/counter/batches";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { reverseEntry } from "./credits";

/** Reverses a line of an open batch. The ledger keeps both entries, with a reason in the customer's language. */
export function undoBatchLine(office: Office, batch: Batch, entryId: number): void {
  const { accountId, isUndone } = lineToUndo(office, batch, entryId);
  const account = accountById(office, accountId);
  if (!isUndone)
    reverseEntry(office, account, entryId, wordsIn(account.language).t("account.keyedInError"));
}
