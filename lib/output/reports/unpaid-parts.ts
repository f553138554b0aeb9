import { prepared } from "@/db/prepared";
import type { EntryKind } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { rowFor } from "@/lib/core/maps";
import { sumCents } from "@/lib/core/numbers";
import type { IsoDate } from "@/lib/core/period";
import { english } from "@/lib/platform/i18n/catalogs";
import { headingName } from "@/lib/platform/i18n/lines";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { HEADINGS } from "@/lib/rates/subtotals";
import { lineById } from "@/lib/records/ledger/ledger";
import { moneyOf, type AccountMoney } from "@/lib/records/standing/money";
import { addPart, type BillPart } from "@/lib/rules/part-payments";
import { accountRanges } from "./account-ranges";

// What was unpaid on a past day, service by service, in the order that part payments settle a bill.

const openEntries = prepared(({ $client }) =>
  $client.prepare<
    { utilityId: number; first: number; last: number; asOf: IsoDate },
    { id: number; accountId: number; kind: EntryKind; date: IsoDate; cents: number }
  >(
    `with own as (select id from accounts where utility_id = @utilityId and id between @first and @last),
      paid as (select a.* from own cross join allocations a on a.account_id = own.id where a.date <= @asOf),
      parts as (
        select e.id, e.cents from own cross join entries e on e.account_id = own.id where e.date <= @asOf
        union all select credit_id, cents from paid union all select charge_id, -cents from paid)
    select id, account_id as accountId, kind, coalesce(true_date, date) as date, open.cents
      from (select id, sum(cents) as cents from parts group by id having sum(cents) <> 0) open cross join entries using (id)
      order by account_id`,
  ),
);

type Range = { utilityId: number; first: number; last: number };

/** A range of accounts' unpaid charges, above zero, and unused credits, below it. */
export const openEntriesOn = (office: Office, range: Range, asOf: IsoDate) =>
  openEntries(office.db).all({ ...range, asOf });

export interface UnpaidOn {
  parts: BillPart[];
  /** Fees, penalties and opening balances, which belong to no service. */
  otherCents: number;
  creditCents: number;
}

/** The utility's totals at the end of each day. */
export async function unpaidOn(office: Office, days: IsoDate[]): Promise<UnpaidOn[]> {
  const totals = days.map((): UnpaidOn => ({ parts: [], otherCents: 0, creditCents: 0 }));
  for await (const range of accountRanges(office)) {
    const loaded = new Map<number, AccountMoney>();
    for (const [at, day] of days.entries()) {
      const total = mustExist(totals[at]);
      for (const { id, accountId, kind, cents } of openEntriesOn(office, range, day)) {
        const money =
          kind === "bill" &&
          cents > 0 &&
          rowFor(loaded, accountId, () => moneyOf(office, accountId));
        const parts = money ? money.parts.unpaid(lineById(money.ledger, id), cents, day) : [];
        for (const part of parts) addPart(total.parts, part);
        total[cents > 0 ? "otherCents" : "creditCents"] += cents - sumCents(parts);
      }
    }
  }
  return totals;
}

const OWED_TO = { tax: "Sales tax", donation: "Donations" };

export const balancesByService = defineSheet({
  title: "Balances by service",
  async load(office: Office, filter: Filter) {
    const [unpaid] = await unpaidOn(office, [filter.to ?? office.today]);
    const { parts, otherCents, creditCents } = mustExist(unpaid);
    const rows = [
      ...HEADINGS.map((heading) => ({
        what: headingName(english, heading),
        cents: sumCents(parts.filter((part) => part.heading === heading && !part.owedTo)),
      })),
      ...Object.entries(OWED_TO).map(([role, what]) => ({
        what,
        cents: sumCents(parts.filter(({ owedTo }) => owedTo === role)),
      })),
      { what: "Penalties, one-off fees and opening balances", cents: otherCents },
      { what: "Credit balances", cents: creditCents },
    ];
    return pageOfRows(
      rows.filter(({ cents }) => cents !== 0),
      filter,
      ["cents"],
    );
  },
  columns: [
    { key: "what", heading: "Owed for" },
    { key: "cents", heading: "Balance", kind: "money" },
  ],
});
