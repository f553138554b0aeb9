import { sql } from "drizzle-orm";
import { entries, postings } from "@/db/schema";
import { addDays, addMonths, earlier, later } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { sumCents, toCents } from "@/lib/core/numbers";
import { monthOf, type IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { headingOf, type Heading } from "@/lib/rates/subtotals";
import { OWED_IN } from "@/lib/records/ledger/books";
import { billedLines } from "./revenue";
import { unpaidOn } from "./unpaid-parts";

// Sales tax and donations: billed, taken off, collected and still unpaid, month by month.

type Role = keyof typeof OWED_IN;

function bookedByMonth({ db, utility }: Office, role: Role, from: IsoDate, to: IsoDate) {
  const isBilling = sql`e.kind in ('bill', 'cancellation')`;
  return db.all<{ month: IsoDate; billed: number; credited: number }>(
    sql`select substr(e.date, 1, 8) || '01' as month,
        -coalesce(sum(p.cents) filter (where ${isBilling}), 0) as billed,
        coalesce(sum(p.cents) filter (where not ${isBilling}), 0) as credited
      from ${entries} e cross join ${postings} p on p.entry_id = e.id and p.book = ${OWED_IN[role]}
      where e.utility_id = ${utility.id} and e.date between ${from} and ${to} group by 1`,
  );
}

/** The months of a span in which anything was booked or applied, and those between. */
function monthsIn({ db, utility }: Office, from: IsoDate, to: IsoDate): IsoDate[] {
  const { first, last } = db.get<{ first: IsoDate | null; last: IsoDate | null }>(
    sql`select min(date) as first, max(date) as last from ${entries} where utility_id = ${utility.id}`,
  );
  const months: IsoDate[] = [];
  if (!first || !last) return months;
  for (
    let month = monthOf(later(first, from));
    month <= earlier(last, to);
    month = addMonths(month, 1)
  )
    months.push(month);
  return months;
}

/** What was collected is what was booked, less the rise in what is unpaid, so the columns always agree. */
async function byMonth(office: Office, { from = "", to = office.today }: Filter, role: Role) {
  const months = monthsIn(office, from, to);
  if (months.length === 0) return [];
  const booked = bookedByMonth(office, role, from, to);
  const ends = months.map((month) => earlier(to, addDays(addMonths(month, 1), -1)));
  const before = addDays(later(from, mustExist(months[0])), -1);
  const unpaid = (await unpaidOn(office, [before, ...ends])).map(({ parts }) =>
    sumCents(parts.filter(({ owedTo }) => owedTo === role)),
  );
  return months
    .map((start, at) => {
      const { billed = 0, credited = 0 } = booked.find(({ month }) => month === start) ?? {};
      const [opening, closing] = [mustExist(unpaid[at]), mustExist(unpaid[at + 1])];
      const collected = opening + billed - credited - closing;
      return {
        start,
        month: english.monthAndYear(start),
        billed,
        credited,
        collected,
        unpaid: closing,
      };
    })
    .filter(({ billed, credited, collected, unpaid }) => billed || credited || collected || unpaid);
}

const SUMS = ["billed", "credited", "collected"] as const;

const columnsFor = (what: string) =>
  [
    { key: "billed", heading: `${what} billed`, kind: "money" },
    { key: "credited", heading: "Credited or written off", kind: "money" },
    { key: "collected", heading: "Collected", kind: "money" },
    { key: "unpaid", heading: "Unpaid at its end", kind: "money" },
  ] as const;

/** The charges that tax was billed on. A state's and a city's tax on the same service count it once. */
async function taxableByMonth(office: Office, filter: Filter): Promise<Map<IsoDate, number>> {
  const sums = new Map<IsoDate, Map<Heading, Map<string, number>>>();
  for await (const { line, date, quantity } of billedLines(office, filter)) {
    if (line.role !== "tax" || line.kind !== "percent") continue;
    const byCharge = rowFor(
      rowFor(sums, monthOf(date), () => new Map<Heading, Map<string, number>>()),
      headingOf(line),
      () => new Map<string, number>(),
    );
    byCharge.set(line.charge, (byCharge.get(line.charge) ?? 0) + toCents(quantity));
  }
  const largest = (byCharge: Map<string, number>) =>
    [...byCharge.values()].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return new Map(
    [...sums].map(([month, services]) => [
      month,
      [...services.values()].map(largest).reduce((a, b) => a + b),
    ]),
  );
}

export const salesTax = defineSheet({
  title: "Sales tax",
  async load(office: Office, filter: Filter) {
    const taxed = await taxableByMonth(office, filter);
    const months = await byMonth(office, filter, "tax");
    const rows = months.map((row) => ({ ...row, base: taxed.get(row.start) ?? 0 }));
    return pageOfRows(rows, filter, ["base", ...SUMS]);
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "base", heading: "Taxable charges", kind: "money" },
    ...columnsFor("Tax"),
  ],
});

export const donations = defineSheet({
  title: "Donations",
  load: async (office: Office, filter: Filter) =>
    pageOfRows(await byMonth(office, filter, "donation"), filter, [...SUMS]),
  columns: [{ key: "month", heading: "Month" }, ...columnsFor("Donations")],
});
