import { setImmediate as breathe } from "node:timers/promises";
import { and, between, eq, max, min, sql } from "drizzle-orm";
import { exactSum } from "@/db/exact-sum";
import { billLines, billRuns, bills, lineTerms } from "@/db/schema";
import { Decimal } from "@/lib/core/numbers";
import { english } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";
import { chargeName, lineName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows, rowFor } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { isBlock, type Line } from "@/lib/rates/charges/line";
import { CLASSES, ROLES } from "@/lib/rates/terms/vocabulary";
import { termColumns } from "@/lib/records/bills/lines";
import { isLive } from "@/lib/records/bills/live";
import { within } from "./registers";

const BILLS_AT_A_TIME = 2000;

/** The lines of the live bills issued in a span, added up wherever they are alike. */
export async function* billedLines({ db, utility }: Office, filter: Filter) {
  const runs = db
    .select()
    .from(billRuns)
    .where(and(eq(billRuns.utilityId, utility.id), within(filter, billRuns.issueDate)))
    .all();
  const customerClass = sql<string>`${bills.facts} ->> '$.attributes.class'`;

  for (const { id, issueDate } of runs) {
    const inRun = eq(bills.runId, id);
    const ids = db
      .select({ first: min(bills.id), last: max(bills.id) })
      .from(bills)
      .where(inRun)
      .get();
    for (let first = ids?.first ?? 1; first <= (ids?.last ?? 0); first += BILLS_AT_A_TIME) {
      const groups = db
        .select({
          terms: termColumns,
          customerClass,
          quantity: exactSum(billLines.quantity),
          cents: sql<number>`sum(${billLines.cents})`,
        })
        .from(bills)
        .innerJoin(billLines, eq(billLines.billId, bills.id))
        .innerJoin(lineTerms, eq(lineTerms.id, billLines.termsId))
        .where(and(inRun, between(bills.id, first, first + BILLS_AT_A_TIME - 1), isLive))
        .groupBy(customerClass, billLines.termsId)
        .all();
      for (const { terms, quantity, ...group } of groups) {
        const line: Line = { ...terms, quantity, cents: group.cents };
        // Where versions split a period, each shows all the use and counts for its days.
        const share =
          isBlock(line) && line.ofDays
            ? new Decimal(quantity).times(line.days ?? 0).div(line.ofDays)
            : quantity;
        yield { ...group, line, issueDate, quantity: new Decimal(share).toDecimalPlaces(2) };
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
  order: number;
}

export const revenueByTier = defineSheet({
  title: "Revenue and gallons by tier and class",
  async load(office: Office, filter: Filter) {
    const rows = new Map<string, RevenueRow>();
    for await (const { line, customerClass, quantity, cents } of billedLines(office, filter)) {
      const row = rowFor(rows, [customerClass, line.charge, line.tier].join(), () => ({
        customerClass: choiceName(english, "class", customerClass),
        line: isBlock(line) ? blockName(line) : lineName(english, line),
        gallons: null,
        cents: 0,
        order:
          rank(CLASSES, customerClass) * 10_000 + rank(ROLES, line.role) * 100 + (line.tier ?? 0),
      }));
      row.cents += cents;
      if (isBlock(line)) row.gallons = quantity.plus(row.gallons ?? 0).toFixed();
    }
    return pageOfRows(
      [...rows.values()].sort((a, b) => a.order - b.order),
      filter,
      ["gallons", "cents"],
    );
  },
  columns: [
    { key: "customerClass", heading: "Class" },
    { key: "line", heading: "Charge" },
    { key: "gallons", heading: "Use", kind: "number" },
    { key: "cents", heading: "Billed", kind: "money" },
  ],
});

/** A tier's limits may differ between bills, so the report goes by its number. */
function blockName(line: Line): string {
  return `${chargeName(english, line)}, ${line.tier ? `tier ${line.tier}` : "included in the minimum"}`;
}

function rank(order: readonly string[], value: string): number {
  return order.includes(value) ? order.indexOf(value) : order.length;
}
