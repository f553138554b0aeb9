import { setImmediate as breathe } from "node:timers/promises";
import { and, desc, eq, not, sql } from "drizzle-orm";
import { accounts, customers, entries } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import type { IsoDate } from "@/lib/core/period";
import { openNotices } from "@/lib/operations/collections/notices";
import { upgradeFindings } from "@/lib/operations/collections/upgrade-review";
import { describeBar } from "@/lib/operations/collections/verdict";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { inView, pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import { accountById } from "@/lib/records/accounts/find";
import { currentMeters } from "@/lib/records/meters/swap";
import { shutoffVerdictOf, standingOf } from "@/lib/records/standing/standing";
import { openOrderFor } from "@/lib/records/work-orders/orders";
import type { Bar } from "@/lib/rules/disconnection";
import { within } from "./registers";

/** What came in on some days, by the day that it was received. */
function receipts({ db, utility }: Office, filter: Filter) {
  const isReversedByStaff = sql`exists (select 1 from ${entries} r where r.reverses_id = ${entries.id} and r.kind = 'reversal')`;
  const posted = db
    .select({
      id: entries.id,
      accountId: entries.accountId,
      date: sql<IsoDate>`coalesce(${entries.trueDate}, ${entries.date})`,
      number: accounts.number,
      name: customers.name,
      method: entries.method,
      reference: entries.reference,
      cents: sql<number>`-${entries.cents}`,
    })
    .from(entries)
    .innerJoin(accounts, eq(accounts.id, entries.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .where(
      and(
        eq(entries.utilityId, utility.id),
        eq(entries.kind, "payment"),
        // One that was entered after its month had closed is booked later than it was received.
        within({ from: filter.from }, entries.date),
        within(filter, sql`coalesce(${entries.trueDate}, ${entries.date})`),
        not(isReversedByStaff),
      ),
    )
    .orderBy(desc(entries.id))
    .all();
  return posted.map((row) => ({
    ...row,
    method: english.t(`choice.methods.${mustExist(row.method)}`),
  }));
}

export const receiptsSheet = defineSheet({
  title: "Daily deposit",
  load: (office: Office, filter: Filter) => pageOfRows(receipts(office, filter), filter, ["cents"]),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "date", heading: "Received", kind: "date", hidden: "narrow" },
    { key: "method", heading: "Paid by", hidden: "narrow" },
    { key: "reference", heading: "Reference", hidden: "narrow" },
    { key: "cents", heading: "Amount", kind: "money" },
  ],
});

/** For the deposit slip: each form of payment's count and sum. */
export function depositTotals(office: Office, filter: Filter) {
  const totals = new Map<string, { method: string; count: number; cents: number }>();
  for (const { method, cents } of receipts(office, filter)) {
    const total = rowFor(totals, method, () => ({ method, count: 0, cents: 0 }));
    total.count += 1;
    total.cents += cents;
  }
  return [...totals.values()];
}

function verdictFor(office: Office, [bar]: Bar[]): string {
  if (!bar) return "May be shut off today.";
  return bar.reason === "medical_hold" && !seesPrivate(office)
    ? "The shutoff is on hold."
    : describeBar(bar);
}

export const noticesSheet = defineSheet({
  title: "Accounts under notice",
  async load(office: Office, filter: Filter) {
    const rows = [];
    for (const [index, { accountId, mailedOn }] of openNotices(office, "mailed").entries()) {
      const account = accountById(office, accountId);
      const standing = standingOf(office, account);
      const [{ bars, earliest }, { owedCents }] = [
        shutoffVerdictOf(office, standing),
        standing.underNotice,
      ];
      const { number, name, address, route, sequence, closedOn } = account;
      const meter = currentMeters(office, account.locationId)
        .flatMap(({ serial }) => serial ?? [])
        .join(", ");
      const orderId = openOrderFor(office, { accountId, cause: "nonpayment" })?.id;
      const [verdict, isLawful] = [verdictFor(office, bars), bars.length === 0];
      if (!closedOn)
        rows.push({
          accountId,
          number,
          name,
          address,
          meter,
          route,
          sequence,
          mailedOn,
          owedCents,
          earliest,
          verdict,
          isLawful,
          orderId,
        });
      if (index % 50 === 0) await breathe();
    }
    rows.sort(
      (a, b) =>
        (a.route ?? "").localeCompare(b.route ?? "") || (a.sequence ?? 0) - (b.sequence ?? 0),
    );
    const views = {
      lawful: ({ isLawful }: { isLawful: boolean }) => isLawful,
      barred: ({ isLawful }: { isLawful: boolean }) => !isLawful,
    };
    return pageOfRows(inView(rows, filter, views), filter, ["owedCents"]);
  },
  views: { all: "All", lawful: "May be shut off today", barred: "Not today" },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "mailedOn", heading: "Notice mailed", kind: "date", hidden: "narrow" },
    { key: "owedCents", heading: "Still owed", kind: "money" },
    { key: "earliest", heading: "Earliest shutoff", kind: "date", hidden: "narrow" },
    { key: "verdict", heading: "Why", hidden: "narrow" },
    { key: "address", heading: "Service address", hidden: "always" },
    { key: "meter", heading: "Meter", hidden: "always" },
    { key: "route", heading: "Route", hidden: "always" },
  ],
});

export const upgradeSheet = defineSheet({
  title: "Accounts to look at after the upgrade",
  load: (office: Office, filter: Filter) => pageOfRows(upgradeFindings(office), filter),
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "findings", heading: "What the rules now see" },
  ],
});
