// What the utility collects for the state and the city.
import { Decimal, toCents, ZERO } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows, rowFor } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { linesOf } from "@/lib/records/bills/lines";
import { settle } from "@/lib/records/ledger/settlement";
import { ledgers } from "./ledgers";
import { billedLines } from "./revenue";

type Levy = "assessment" | "franchise";

const monthOf = (date: IsoDate) => `${date.slice(0, 8)}01`;
const rounded = (cents: Decimal) => cents.round().toNumber();

/**
 * A span's payments by month, traced to the charges that they settled. A bill that is part paid
 * counts in proportion. Amounts are unrounded cents.
 */
async function collections(office: Office, { from = "", to = office.today }: Filter, levy: Levy) {
  const blank = () => ({
    received: 0,
    onOpeningBalances: 0,
    base: ZERO,
    collected: ZERO,
    owed: ZERO,
  });
  const months = new Map<IsoDate, ReturnType<typeof blank>>();
  // The whole ledger, since a payment in the span may have settled a bill issued after it.
  for await (const { entries } of ledgers(office, "9999-12-31")) {
    const counts = (entry: (typeof entries)[number]) =>
      entry.kind === "payment" && from <= entry.date && entry.date <= to;
    const reversed = new Set(entries.map(({ reversesId }) => reversesId));
    for (const payment of entries.filter((entry) => counts(entry) && !reversed.has(entry.id))) {
      rowFor(months, monthOf(payment.date), blank).received -= payment.cents;
    }
    for (const { credit, charge, cents } of settle(entries).applications) {
      if (!counts(credit)) continue;
      const month = rowFor(months, monthOf(credit.date), blank);
      if (charge.kind === "opening_balance") month.onOpeningBalances += cents;
      if (charge.kind !== "bill" || !charge.billId) continue;
      const paidShare = new Decimal(cents).div(charge.cents);
      for (const line of linesOf(office, charge.billId)) {
        if (line.role !== levy) continue;
        const base = paidShare.times(toCents(line.quantity));
        month.base = month.base.plus(base);
        month.collected = month.collected.plus(paidShare.times(line.cents));
        month.owed = month.owed.plus(base.times(line.price).div(100));
      }
    }
  }
  return new Map([...months].sort(([a], [b]) => a.localeCompare(b)));
}

export const regulatoryAssessment = defineSheet({
  title: "Regulatory assessment",
  async load(office: Office, filter: Filter) {
    const rows = [...(await collections(office, filter, "assessment"))].map(([month, sums]) => ({
      month: english.monthAndYear(month),
      received: sums.received,
      onOpeningBalances: sums.onOpeningBalances,
      base: rounded(sums.base),
      collected: rounded(sums.collected),
      owed: rounded(sums.owed),
    }));
    return pageOfRows(rows, filter, ["received", "onOpeningBalances", "base", "collected", "owed"]);
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "received", heading: "All payments", kind: "money" },
    { key: "onOpeningBalances", heading: "On opening balances", kind: "money" },
    { key: "base", heading: "On assessable charges", kind: "money" },
    { key: "collected", heading: "Assessment collected", kind: "money" },
    { key: "owed", heading: "Owed to the state", kind: "money" },
  ],
});

export const franchiseFees = defineSheet({
  title: "Franchise fees",
  async load(office: Office, filter: Filter) {
    const months = new Map<
      IsoDate,
      { month: string; base: number; billed: number; collected: number }
    >();
    const rowOf = (month: IsoDate) =>
      rowFor(months, month, () => ({
        month: english.monthAndYear(month),
        base: 0,
        billed: 0,
        collected: 0,
      }));
    for await (const { line, issueDate, quantity, cents } of billedLines(office, filter)) {
      if (line.role !== "franchise") continue;
      rowOf(monthOf(issueDate)).base += toCents(quantity);
      rowOf(monthOf(issueDate)).billed += cents;
    }
    for (const [month, { collected }] of await collections(office, filter, "franchise")) {
      if (!collected.isZero()) rowOf(month).collected = rounded(collected);
    }
    return pageOfRows([...months.keys()].sort().map(rowOf), filter, [
      "base",
      "billed",
      "collected",
    ]);
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "base", heading: "Charges it applied to", kind: "money" },
    { key: "billed", heading: "Fee billed", kind: "money" },
    { key: "collected", heading: "Fee collected", kind: "money" },
  ],
});
