import { once } from "@/lib/core/once";
import type { Office } from "@/lib/platform/office/office";
import { ledgerOf, type Ledger, type LedgerLine } from "@/lib/records/ledger/ledger";
import { announcedDrafts, type AnnouncedDraft } from "./autopay";
import { dueDatesOf, type DueDates } from "./due-dates";
import { paymentPlansOf, type PaymentPlan } from "./grace";

/** All that decides what an account owes and when. The parts that a paid-up account never needs load late. */
export interface AccountMoney {
  ledger: Ledger;
  dates: DueDates;
  /** Latest first. */
  plans(): PaymentPlan[];
  /** The autopay drafts that are announced and not yet made, soonest first. */
  announced(): AnnouncedDraft[];
}

export function moneyOf(
  office: Office,
  accountId: number,
  ledger = ledgerOf(office, accountId),
): AccountMoney {
  return {
    ledger,
    dates: dueDatesOf(office, ledger),
    plans: once(() => paymentPlansOf(office, accountId)),
    announced: once(() => announcedDrafts(office, accountId)),
  };
}

export const isOnPlan = (plan: PaymentPlan | undefined, charge: LedgerLine) =>
  plan !== undefined && charge.id <= plan.throughEntryId;
