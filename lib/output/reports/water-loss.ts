import { and, eq, sql } from "drizzle-orm";
import { exactSum } from "@/db/exact-sum";
import { accounts, bills, waterSupply } from "@/db/schema";
import { Decimal, sumFigures, type Figure } from "@/lib/core/numbers";
import { firstOfMonth, monthOfUse, type IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { isLive } from "@/lib/records/bills/live";

export function recordSupply(
  { db, utility }: Office,
  supply: { month: IsoDate; pumped: Figure; bought: Figure },
): void {
  db.insert(waterSupply)
    .values({ ...supply, utilityId: utility.id })
    .onConflictDoUpdate({ target: [waterSupply.utilityId, waterSupply.month], set: supply })
    .run();
}

/** Gallons of water billed, by the month in which they were used. */
function billedByMonth({ db, utility }: Office, from: IsoDate): Map<IsoDate, Decimal> {
  const takesWater = sql`coalesce(iif(${accounts.serviceChanges} is null, ${accounts.services}, ${bills.facts} ->> '$.services'), '"water"') like '%"water"%'`;
  const byReadDate = db
    .select({ end: bills.end, usage: exactSum(bills.usage) })
    .from(accounts)
    .innerJoin(bills, eq(bills.accountId, accounts.id))
    .where(
      and(eq(accounts.utilityId, utility.id), takesWater, sql`${bills.end} >= ${from}`, isLive),
    )
    .groupBy(bills.end)
    .all();
  const months = new Map<IsoDate, Decimal>();
  for (const { end, usage } of byReadDate) {
    const month = firstOfMonth(monthOfUse(end));
    months.set(month, new Decimal(usage).plus(months.get(month) ?? 0));
  }
  return months;
}

function percentLost(lost: Decimal, billed: Decimal): string | null {
  const supplied = lost.plus(billed);
  return supplied.isZero() ? null : lost.div(supplied).times(100).toFixed(1);
}

export const waterLoss = defineSheet({
  title: "Water loss",
  load(office: Office, filter: Filter) {
    const { to = office.today } = filter;
    const from = filter.from ? `${filter.from.slice(0, 8)}01` : "";
    const billed = billedByMonth(office, from);
    const supplies = office.db
      .select()
      .from(waterSupply)
      .where(eq(waterSupply.utilityId, office.utility.id))
      .all();
    const months = new Set([...billed.keys(), ...supplies.map(({ month }) => month)]);

    const rows = [...months]
      .filter((month) => from <= month && month <= to)
      .sort()
      .map((month) => {
        const supply = supplies.find((supply) => supply.month === month);
        const sold = billed.get(month);
        // Loss means nothing until both sides of a month are known.
        const lost = supply && sold && new Decimal(supply.pumped).plus(supply.bought).minus(sold);
        return {
          month: english.monthAndYear(month),
          pumped: supply?.pumped ?? null,
          bought: supply?.bought ?? null,
          billed: sold?.toFixed() ?? null,
          lost: lost?.toFixed() ?? null,
          percent: lost && sold ? percentLost(lost, sold) : null,
        };
      });

    const page = pageOfRows(rows, filter, ["pumped", "bought", "billed", "lost"]);
    const whole = rows.filter(({ lost }) => lost !== null);
    const sum = (key: "lost" | "billed") => sumFigures(whole.map((row) => row[key] ?? "0"));
    return { ...page, sums: { ...page.sums, percent: percentLost(sum("lost"), sum("billed")) } };
  },
  columns: [
    { key: "month", heading: "Month" },
    { key: "pumped", heading: "Pumped", kind: "number" },
    { key: "bought", heading: "Bought", kind: "number" },
    { key: "billed", heading: "Billed", kind: "number" },
    { key: "lost", heading: "Lost", kind: "number" },
    { key: "percent", heading: "Percent lost", kind: "percent" },
  ],
});
