import { setImmediate as breathe } from "node:timers/promises";
import { and, eq, sql } from "drizzle-orm";
import { entries, postings, type EntryKind } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { pageOfRows } from "@/lib/platform/sheets/rows";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { BOOKS } from "@/lib/records/ledger/books";
import { within } from "./registers";

/** Each kind's code in a journal number, and its description. */
export const JOURNAL_KINDS: Record<EntryKind, [code: string, description: string]> = {
  opening_balance: ["OB", "Opening balances"],
  bill: ["BI", "Bills issued"],
  cancellation: ["CA", "Bills canceled"],
  payment: ["PA", "Payments received"],
  fee: ["FE", "Fees charged"],
  adjustment: ["AD", "Credits given"],
  leak_adjustment: ["LE", "Leak adjustments"],
  reversal: ["RV", "Entries reversed"],
  refund: ["RF", "Refunds paid"],
  write_off: ["WO", "Debts written off"],
  recovery: ["WR", "Write-offs recovered"],
  late_fee: ["LF", "Late fees"],
  late_interest: ["LI", "Interest on late bills"],
  penalty_credit: ["PC", "Penalties taken off"],
  returned_payment: ["RP", "Payments returned"],
  chargeback: ["CB", "Card payments disputed"],
  opening_deposit: ["OD", "Deposits and memberships taken over"],
  deposit_return: ["DR", "Deposits returned"],
  deposit_interest: ["DI", "Interest on deposits"],
  membership_return: ["MR", "Memberships returned"],
  membership_transfer: ["MT", "Memberships passed on"],
};

/** QuickBooks wants a customer on each receivable line. Residents' own names stay here. */
const CUSTOMER = "Utility customers";

/** One balanced journal entry for each day and kind, in QuickBooks Online's import layout. */
export const quickBooksJournal = defineSheet({
  title: "QuickBooks journal",
  async load({ db, utility }: Office, filter: Filter) {
    const inOffice = eq(entries.utilityId, utility.id);
    const days = db
      .selectDistinct({ date: entries.date })
      .from(entries)
      .where(and(inOffice, within(filter, entries.date)))
      .orderBy(entries.date)
      .all();
    const net = sql<number>`sum(${postings.cents})`;

    const rows = [];
    for (const { date } of days) {
      const sums = db
        .select({ kind: entries.kind, book: postings.book, net })
        .from(entries)
        .innerJoin(postings, eq(postings.entryId, entries.id))
        .where(and(inOffice, eq(entries.date, date)))
        .groupBy(entries.kind, postings.book)
        .having(sql`${net} <> 0`)
        .orderBy(entries.kind, sql`${net} desc`)
        .all();
      const [year, month, day] = date.split("-");
      for (const { kind, book, net } of sums) {
        const [code, description] = JOURNAL_KINDS[kind];
        rows.push({
          journal: `${year}${month}${day}-${code}`,
          date: `${month}/${day}/${year}`,
          book: BOOKS[book],
          description,
          debit: net > 0 ? net : null,
          credit: net < 0 ? -net : null,
          name: book === "receivable" ? CUSTOMER : null,
        });
      }
      await breathe();
    }
    return pageOfRows(rows, filter);
  },
  columns: [
    { key: "journal", heading: "Journal No." },
    { key: "date", heading: "Journal Date" },
    { key: "book", heading: "Account Name" },
    { key: "description", heading: "Description" },
    { key: "debit", heading: "Debits", kind: "money" },
    { key: "credit", heading: "Credits", kind: "money" },
    { key: "name", heading: "Name" },
  ],
});
