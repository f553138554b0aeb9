// What a resident is told of their account, as plain data. A bill stores one, so its fields only ever grow.
import type { IsoDate } from "@/lib/core/period";

/** A sum, and the last day to pay it. */
export interface Due {
  date: IsoDate;
  cents: number;
}

export type HoldReason = "complaint" | "plan_asked" | "medical" | "cold";

export interface Position {
  /** The day that it speaks of, and the last entry that it takes in. */
  asOf: IsoDate;
  throughEntryId: number;
  /** The balance, which is below zero for a credit. */
  cents: number;
  overdueCents: number;
  /** The sum to ask for: what is past due, and the dues as far as the latest bill's and the next installment. */
  askedCents: number;
  /** What falls due before the next bill is sure to have come, soonest first. */
  dues: Due[];
  /** The rest: a plan's later installments, and what the next bill will ask for. */
  laterCents: number;
  unbilledCents: number;
  /** What paying the dues late would add. */
  lateFeeCents: number;
  /** A mailed termination notice, and what lifts it. It has no shutoff day while a hold has no end. */
  notice?: {
    cents: number;
    payBy?: IsoDate;
    shutoffOn?: IsoDate;
    feeCents: number;
    tripCents: number;
  };
  /** Service is off. `restoreCents` is for nonpayment, and `backBy`, in milliseconds, for once it is due back on. */
  off?: {
    restoreCents?: number;
    hours: number;
    backBy?: number;
    feeCents: number;
    isFeeCharged: boolean;
  };
  /** What keeps service on for now. Without a last day, it lasts until staff decide. */
  hold?: { reason: HoldReason; until?: IsoDate };
  isOnAutopay: boolean;
  /** The most that was agreed to, for autopay by card. */
  autopayFee?: { flatCents: number } | { percent: string };
  /** What autopay will draw, and when. */
  drafts: Due[];
  /** A payment plan's next installment, which is part of the dues. */
  installment?: Due;
  /** Approved, and not yet in service. */
  isPending?: boolean;
  closedOn?: IsoDate;
}
