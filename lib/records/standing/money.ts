import { once } from "@/lib/core/once";
import type { Office } from "@/lib/platform/office/office";
import { type Ledger, type LedgerLine, ledgerOf } from "@/lib/records/ledger/ledger";
import { type AnnouncedDraft, announcedDrafts } from "./autopay";
import { type BillParts, billPartsOf } from "./bill-parts";
import { type DueDates, dueDatesOf } from "./due-dates";
import { type PaymentPlan, paymentPlansOf } from "./grace";

/** All that decides what an account owes and when. The parts that a paid-up account never needs load late. */
export interface AccountMoney {
  ledger: Ledger;
  dates: DueDates;
  parts: BillParts;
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
  const dates = dueDatesOf(office, ledger);
  return {
    ledger,
    dates,
    parts: billPartsOf(office, ledger, dates),
    plans: once(() => paymentPlansOf(office, accountId)),
    announced: once(() => announcedDrafts(office, accountId)),
  };
}

export const isOnPlan = (plan: PaymentPlan | undefined, charge: LedgerLine) =>
  plan !== undefined && charge.id <= plan.throughEntryId;
