import { prepared } from "@/db/prepared";
import { sumCents } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows, rowFor } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { accountById } from "@/lib/records/accounts/find";
import { accountRanges } from "./account-ranges";

interface OpenEntry {
  accountId: number;
  date: IsoDate;
  /** Above zero for an unpaid charge, and below for an unused credit. */
  cents: number;
}

const openEntries = prepared(({ $client }) =>
  $client.prepare<{ utilityId: number; first: number; last: number; asOf: IsoDate }, OpenEntry>(
    `with own as (select id from accounts where utility_id = @utilityId and id between @first and @last),
       paid as (select a.* from own cross join allocations a on a.account_id = own.id where a.date <= @asOf),
       parts as (
         select e.id, e.cents from own cross join entries e on e.account_id = own.id where e.date <= @asOf
         union all select credit_id, cents from paid union all select charge_id, -cents from paid)
     select account_id as accountId, coalesce(true_date, date) as date, open.cents
     from (select id, sum(cents) as cents from parts group by id having sum(cents) <> 0) open cross join entries using (id)
     order by account_id`,
  ),
);

function rowOf(office: Office, accountId: number, open: OpenEntry[], asOf: IsoDate) {
  const { number, name } = accountById(office, accountId);
  const ageOf = ({ date, cents }: OpenEntry) => (cents < 0 ? 0 : daysBetween(date, asOf));
  const aged = (least: number, most: number) =>
    sumCents(open.filter((entry) => ageOf(entry) >= least && ageOf(entry) <= most));
  return {
    accountId,
    number,
    name,
    upTo30: aged(0, 30),
    upTo60: aged(31, 60),
    upTo90: aged(61, 90),
    older: aged(91, Infinity),
    balance: sumCents(open),
  };
}

/** What each account owed on a day, by the age of the charges then unpaid. A corrected bill is as old as its original. */
export const agedBalances = defineSheet({
  title: "Aged balances",
  async load(office: Office, filter: Filter) {
    const asOf = filter.to ?? office.today;
    const rows = [];
    for await (const range of accountRanges(office)) {
      const byAccount = new Map<number, OpenEntry[]>();
      for (const entry of openEntries(office.db).all({ ...range, asOf }))
        rowFor(byAccount, entry.accountId, () => []).push(entry);
      rows.push(
        ...[...byAccount]
          .map(([id, open]) => rowOf(office, id, open, asOf))
          .filter(({ balance }) => balance !== 0),
      );
    }
    return pageOfRows(rows, filter, ["upTo30", "upTo60", "upTo90", "older", "balance"]);
  },
  columns: [
    { key: "number", heading: "Account" },
    { key: "name", heading: "Name" },
    { key: "upTo30", heading: "0 to 30 days", kind: "money" },
    { key: "upTo60", heading: "31 to 60", kind: "money" },
    { key: "upTo90", heading: "61 to 90", kind: "money" },
    { key: "older", heading: "Over 90", kind: "money" },
    { key: "balance", heading: "Balance", kind: "money" },
  ],
});
