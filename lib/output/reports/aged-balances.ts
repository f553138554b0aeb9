import { sumCents } from "@/lib/core/numbers";
import { daysBetween } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { settle } from "@/lib/records/ledger/settlement";
import { ledgers } from "./ledgers";

/** What each account owed on a day, by the age of the charges still unpaid. */
export const agedBalances = defineSheet({
  title: "Aged balances",
  async load(office: Office, filter: Filter) {
    const asOf = filter.to ?? office.today;
    const rows = [];
    for await (const { account, entries } of ledgers(office, asOf)) {
      const balance = sumCents(entries);
      if (balance === 0) continue;
      const { unpaid } = settle(entries);
      const aged = (least: number, most: number) =>
        sumCents(
          unpaid.filter(
            ({ charge }) =>
              daysBetween(charge.date, asOf) >= least && daysBetween(charge.date, asOf) <= most,
          ),
        );
      rows.push({
        accountId: account.id,
        number: account.number,
        name: account.name,
        upTo30: aged(0, 30) + Math.min(balance, 0),
        upTo60: aged(31, 60),
        upTo90: aged(61, 90),
        older: aged(91, Infinity),
        balance,
      });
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
