import { rowFor } from "@/lib/core/maps";
import { sumCents } from "@/lib/core/numbers";
import { daysBetween, type IsoDate } from "@/lib/core/period";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { accountById } from "@/lib/records/accounts/find";
import { accountRanges } from "./account-ranges";
import { openEntriesOn } from "./unpaid-parts";

type OpenEntry = ReturnType<typeof openEntriesOn>[number];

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
      for (const entry of openEntriesOn(office, range, asOf))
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
