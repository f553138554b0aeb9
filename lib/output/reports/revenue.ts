import { and, between, eq, inArray, max, min, sql } from "drizzle-orm";
import { setImmediate as breathe } from "node:timers/promises";
import { exactSum } from "@/db/exact-sum";
import { billLines, bills, entries, lineTerms } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { Decimal, sumFigures } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";
import { chargeName, lineName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { isBlock, type Line } from "@/lib/rates/terms/line";
import { spaced } from "@/lib/rates/terms/attributes";
import { CLASSES, ROLES } from "@/lib/rates/terms/vocabulary";
import { termColumns } from "@/lib/records/bills/lines";
import { within } from "./registers";

const BILLS_AT_A_TIME = 2000;

/**
 * The lines of the bills booked in a span, added up wherever they are alike. A cancellation counts
 * against the day that it was booked on, as in the journal, so a past month never changes.
 */
export async function* billedLines({ db, utility }: Office, filter: Filter) {
  const isBilling = and(
    eq(entries.utilityId, utility.id),
    inArray(entries.kind, ["bill", "cancellation"]),
  );
  const days = db
    .select({
      date: entries.date,
      kind: entries.kind,
      first: min(entries.id),
      last: max(entries.id),
    })
    .from(entries)
    .where(and(isBilling, within(filter, entries.date)))
    .groupBy(entries.date, entries.kind)
    .all();
  const customerClass = sql<string>`${bills.facts} ->> '$.attributes.class'`;

  for (const { date, kind, first, last } of days) {
    const sign = kind === "bill" ? 1 : -1;
    for (let from = mustExist(first); from <= mustExist(last); from += BILLS_AT_A_TIME) {
      const groups = db
        .select({
          terms: termColumns,
          customerClass,
          quantity: exactSum(billLines.quantity),
          cents: sql<number>`sum(${billLines.cents})`,
        })
        .from(entries)
        .innerJoin(bills, eq(bills.id, entries.billId))
        .innerJoin(billLines, eq(billLines.billId, bills.id))
        .innerJoin(lineTerms, eq(lineTerms.id, billLines.termsId))
        .where(
          and(
            eq(entries.utilityId, utility.id),
            eq(entries.date, date),
            eq(entries.kind, kind),
            between(entries.id, from, from + BILLS_AT_A_TIME - 1),
          ),
        )
        .groupBy(customerClass, billLines.termsId)
        .all();
      for (const { terms, customerClass, quantity, cents } of groups) {
        const line: Line = { ...terms, quantity, cents };
        // Where versions split a period, each shows all the use and counts for its days.
        const share =
          (isBlock(line) || isUntiered(line)) && line.ofDays
            ? new Decimal(quantity).times(line.days ?? 0).div(line.ofDays)
            : quantity;
        yield {
          line,
          customerClass,
          date,
          cents: sign * cents,
          quantity: new Decimal(share).toDecimalPlaces(2).times(sign),
        };
      }
      await breathe();
    }
  }
}

interface RevenueRow {
  customerClass: string;
  line: string;
  gallons: string | null;
  cents: number;
}

/** Water that is all at one price, as against a fee that is figured on it. */
const isUntiered = ({ kind, role, service }: Line) =>
  kind === "per_unit" && role === "gallonage" && service === "water";

/** A tier's limits may differ between bills, so the report goes by its number. */
function nameOf(line: Line): string {
  if (!isBlock(line)) return lineName(english, line);
  return `${chargeName(english, line)}, ${line.tier ? `tier ${line.tier}` : "included in the minimum"}`;
}

function rank(order: readonly string[], value: string): number {
  return order.includes(value) ? order.indexOf(value) : order.length;
}

const orderOf = ({ row, line }: Tallied) =>
  rank(CLASSES, row.customerClass) * 10_000 + rank(ROLES, line.role) * 100 + (line.tier ?? 0);

/** A row, with one of the lines that it adds up. */
interface Tallied {
  row: RevenueRow;
  line: Line;
}

/** Charges that share a plain name are told apart by the tariff's own term for each, or else by its id. */
function distinctName({ row, line }: Tallied, all: Tallied[]): string {
  const alike = all.filter(
    (other) => other.row.customerClass === row.customerClass && other.row.line === row.line,
  );
  if (alike.length === 1) return row.line;
  const isTermShared = alike.filter((other) => other.line.term === line.term).length > 1;
  return `${row.line} (${isTermShared ? spaced(line.charge) : line.term})`;
}

/** Sewer is priced on the same water, and so may a second tiered charge be. The total counts each gallon once. */
function totalUse(all: Tallied[]): string {
  const byClass = new Map<string, Map<string, Decimal>>();
  const hasWater = (name: string) =>
    all.some(
      ({ row, line }) => row.customerClass === name && row.gallons && line.service === "water",
    );
  const hasTiers = (name: string) =>
    all.some(
      ({ row, line }) => row.customerClass === name && isBlock(line) && line.service === "water",
    );
  for (const { row, line } of all) {
    if (isUntiered(line) && !line.meterUse && hasTiers(row.customerClass)) continue;
    if (!row.gallons || (line.service !== "water" && hasWater(row.customerClass))) continue;
    const byRole = rowFor(byClass, row.customerClass, () => new Map<string, Decimal>());
    byRole.set(line.role, new Decimal(row.gallons).plus(byRole.get(line.role) ?? 0));
  }
  return sumFigures(
    [...byClass.values()].map((byRole) =>
      (byRole.get("gallonage") ?? mustExist([...byRole.values()][0])).toFixed(),
    ),
  ).toFixed();
}

export const revenueByTier = defineSheet({
  title: "Revenue and gallons by tier and class",
  async load(office: Office, filter: Filter) {
    const tallies = new Map<string, Tallied>();
    for await (const { line, customerClass, quantity, cents } of billedLines(office, filter)) {
      const { row } = rowFor(tallies, [customerClass, line.charge, nameOf(line)].join(), () => ({
        row: { customerClass, line: nameOf(line), gallons: null, cents: 0 },
        line,
      }));
      row.cents += cents;
      if (isBlock(line) || isUntiered(line))
        row.gallons = quantity.plus(row.gallons ?? 0).toFixed();
    }
    const all = [...tallies.values()].sort((a, b) => orderOf(a) - orderOf(b));
    const rows = all.map((tallied) => ({
      ...tallied.row,
      customerClass: choiceName(english, "class", tallied.row.customerClass),
      line: distinctName(tallied, all),
    }));
    const page = pageOfRows(rows, filter, ["cents"]);
    return { ...page, sums: { ...page.sums, gallons: filter.search ? null : totalUse(all) } };
  },
  columns: [
    { key: "customerClass", heading: "Class" },
    { key: "line", heading: "Charge" },
    { key: "gallons", heading: "Use", kind: "number" },
    { key: "cents", heading: "Billed", kind: "money" },
  ],
});
