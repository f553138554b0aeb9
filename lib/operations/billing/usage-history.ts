import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { billingInputsOf, type PastPeriod } from "./inputs";

/** An account's latest periods of use up to a date, earliest first, imported ones included. */
export function usageHistory(
  office: Office,
  account: Account,
  periods: number,
  upTo = "9999-12-31",
): PastPeriod[] {
  return billingInputsOf(office, account.id)
    .history.filter(({ end, unmetered }) => end <= upTo && !unmetered)
    .slice(-periods);
}
