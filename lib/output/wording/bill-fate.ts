// What has become of one bill since it was issued.
import { later } from "@/lib/core/calendar";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import type { Words } from "@/lib/platform/i18n/words";
import type { Bill } from "@/lib/records/bills/bills";
import type { LedgerLine } from "@/lib/records/ledger/ledger";
import { inEffect } from "@/lib/records/ledger/post";
import { writtenOffCents } from "@/lib/records/ledger/write-offs";
import type { Debt } from "@/lib/records/standing/debts";
import type { Standing } from "@/lib/records/standing/standing";

export interface Fate {
  /** The unpaid parts of its charges. */
  debts: Debt[];
  writtenOffCents: number;
  creditedCents: number;
  /** The day that payments cleared it. */
  paidOn?: IsoDate;
}

export function fateOf({ debts, money: { ledger, dates } }: Standing, bill: Bill): Fate {
  // A corrected bill's debt is still its original's.
  const family = dates.withOriginals(bill.id).map(({ id }) => id);
  const isOwn = ({ kind, billId }: LedgerLine) => kind === "bill" && family.includes(billId ?? 0);
  const settled = ledger.allocations.filter(({ charge, cents }) => cents > 0 && isOwn(charge));
  const days = settled.flatMap(({ credit }) =>
    credit.kind === "payment" ? later(credit.trueDate, bill.issueDate) : [],
  );
  return {
    debts: debts.filter(({ charge }) => isOwn(charge)),
    writtenOffCents: Math.min(
      writtenOffCents(ledger),
      sumCents(settled.filter(({ credit }) => credit.kind === "write_off")),
    ),
    creditedCents: -sumCents(
      inEffect(ledger.lines).filter(
        ({ kind, billId }) => kind === "leak_adjustment" && billId === bill.id,
      ),
    ),
    paidOn: days.sort().at(-1),
  };
}

export function fateInWords(
  { t, money, date }: Words,
  { debts, writtenOffCents, creditedCents, paidOn }: Fate,
): string {
  const unpaid = { amount: money(sumCents(debts)) };
  const isSettled = debts.length === 0 && writtenOffCents === 0;
  return [
    creditedCents > 0 && t("bill.fate.credited", { amount: money(creditedCents) }),
    writtenOffCents > 0 && t("bill.fate.writtenOff", { amount: money(writtenOffCents) }),
    debts.length > 0 &&
      t(debts.every(({ isOnPlan }) => isOnPlan) ? "bill.fate.plan" : "bill.fate.unpaid", unpaid),
    isSettled && (paidOn ? t("bill.fate.paid", { date: date(paidOn) }) : t("bill.fate.settled")),
  ]
    .filter(Boolean)
    .join(" ");
}
