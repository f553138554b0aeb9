// What the utility collects for the state and the city.
import { sql } from "drizzle-orm";
import { entries, postings } from "@/db/schema";
import { rowFor } from "@/lib/core/maps";
import { toCents, ZERO } from "@/lib/core/numbers";
import { monthOf, type IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { collectedByMonth } from "./collected";
import { billedLines } from "./revenue";

const rounded = (cents = ZERO) => cents.round().toNumber() || 0;

/** Payments by the month that they were booked in, less those that were undone in it. */
function receivedByMonth({ db, utility, today }: Office, { from = "", to = today }: Filter) {
  const rows = db.values<[IsoDate, number]>(sql`select substr(e.date, 1, 8) || '01', -sum(e.cents)
    from ${entries} e left join ${entries} undone on undone.id = e.reverses_id
    where e.utility_id = ${utility.id} and e.date between ${from} and ${to} and coalesce(undone.kind, e.kind) = 'payment' group by 1`);
  return new Map(rows);
}

/** What came off the city's share other than by a canceled bill: leak credits and write-offs, less recoveries. */
function creditedByMonth({ db, utility, today }: Office, { from = "", to = today }: Filter) {
  return db.values<[IsoDate, number]>(sql`select substr(e.date, 1, 8) || '01', sum(p.cents)
    from ${entries} e cross join ${postings} p on p.entry_id = e.id and p.book = 'franchise_payable'
    where e.utility_id = ${utility.id} and e.date between ${from} and ${to} and e.kind not in ('bill', 'cancellation', 'payment') group by 1`);
}

export const regulatoryAssessment = defineSheet({
  title: "Regulatory assessment",
  async load(office: Office, filter: Filter) {
    const [received, collected] = [
      receivedByMonth(office, filter),
      await collectedByMonth(office, filter, "assessment"),
    ];
    const rows = [...new Set([...received.keys(), ...collected.keys()])]
      .sort()
      .map((month) => {
        const sums = collected.get(month);
        return {
          month: english.monthAndYear(month),
          received: received.get(month) ?? 0,
          onOpeningBalances: sums?.onOpeningBalances ?? 0,
          base: rounded(sums?.base),
          collected: rounded(sums?.levy),
          owed: rounded(sums?.owed),
        };
      })
      .filter((row) => row.received || row.base || row.collected || row.onOpeningBalances);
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
      { month: string; base: number; billed: number; collected: number; credited: number }
    >();
    const rowOf = (month: IsoDate) =>
      rowFor(months, month, () => ({
        month: english.monthAndYear(month),
        base: 0,
        billed: 0,
        collected: 0,
        credited: 0,
      }));
    for await (const { line, date, quantity, cents } of billedLines(office, filter)) {
      if (line.role !== "franchise") continue;
      rowOf(monthOf(date)).base += toCents(quantity);
      rowOf(monthOf(date)).billed += cents;
    }
    for (const [month, { levy }] of await collectedByMonth(office, filter, "franchise")) {
      if (rounded(levy) !== 0) rowOf(month).collected = rounded(levy);
    }
    for (const [month, cents] of creditedByMonth(office, filter)) rowOf(month).credited = cents;
    return pageOfRows([...months.keys()].sort().map(rowOf), filter, [
      "base",
      "billed",
      "collected",
      "credited",
    ]);
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "base", heading: "Charges it applied to", kind: "money" },
    { key: "billed", heading: "Fee billed", kind: "money" },
    { key: "collected", heading: "Fee collected", kind: "money" },
    { key: "credited", heading: "Fee credited or written off", kind: "money" },
  ],
});
