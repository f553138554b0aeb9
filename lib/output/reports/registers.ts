import type { SQLWrapper } from "drizzle-orm";
import { and, asc, eq, gte, lte, sql } from "drizzle-orm";
import { matching, orderOf, pageOf } from "@/db/listing";
import { accounts, billRuns, bills, customers, entries, postings } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { defineSheet, type Filter } from "@/lib/platform/sheets/sheet";
import { searchAccounts } from "@/lib/records/accounts/search";
import { trueDueDate } from "@/lib/records/bills/bills";
import { isLive } from "@/lib/records/bills/live";

export function within({ from, to }: Pick<Filter, "from" | "to">, date: SQLWrapper) {
  return and(from ? gte(date, from) : undefined, to ? lte(date, to) : undefined);
}

/** The columns of `export bills`, which other programs rely on. */
export const billsSheet = defineSheet({
  title: "Billing register",
  load(office: Office, filter: Filter) {
    const { db, utility } = office;
    const columns = {
      id: bills.id,
      accountId: bills.accountId,
      number: accounts.number,
      name: customers.name,
      start: bills.start,
      end: bills.end,
      usage: bills.usage,
      cents: bills.cents,
      issueDate: bills.issueDate,
      dueDate: bills.dueDate,
      mailedOn: billRuns.mailedOn,
      tariffId: bills.tariffId,
      class: sql<string>`${bills.facts} ->> '$.attributes.class'`,
    };
    const query = db
      .select(columns)
      .from(billRuns)
      .innerJoin(bills, eq(bills.runId, billRuns.id))
      .innerJoin(accounts, eq(accounts.id, bills.accountId))
      .innerJoin(customers, eq(customers.id, accounts.customerId))
      .where(
        and(
          eq(billRuns.utilityId, utility.id),
          filter.id ? eq(billRuns.id, filter.id) : within(filter, billRuns.issueDate),
          isLive,
          matching(filter.search, [accounts.number, customers.name]),
        ),
      )
      .$dynamic();
    const sortable = { ...columns, usage: sql`cast(${bills.usage} as real)` };
    const page = pageOf(
      db,
      query,
      filter,
      orderOf(filter, sortable, [asc(accounts.number), asc(bills.end)]),
    );
    for (const bill of page.rows) bill.dueDate = trueDueDate(office, bill, bill.class);
    return page;
  },
  columns: [
    { key: "number", heading: "Account", csv: "account" },
    { key: "start", heading: "From", kind: "date", csv: "period_start" },
    { key: "end", heading: "To", kind: "date", csv: "period_end" },
    { key: "usage", heading: "Use", kind: "number", csv: "usage" },
    { key: "cents", heading: "Charges", kind: "money", csv: "total" },
    { key: "issueDate", heading: "Issued", kind: "date", csv: "issue_date" },
    { key: "dueDate", heading: "Due", kind: "date", csv: "due_date" },
  ],
});

export const billingRegister: typeof billsSheet = {
  ...billsSheet,
  columns: billsSheet.columns.toSpliced(1, 0, { key: "name", heading: "Name", csv: "name" }),
};

export const balancesSheet = defineSheet({
  title: "Balances",
  load: searchAccounts,
  columns: [
    { key: "number", heading: "Account", csv: "account" },
    { key: "balance", heading: "Balance", kind: "money", csv: "balance" },
  ],
});

export const ledgerSheet = defineSheet({
  title: "Ledger",
  load({ db, utility }: Office, filter: Filter) {
    const columns = {
      entry: entries.id,
      date: entries.date,
      accountId: entries.accountId,
      number: accounts.number,
      kind: entries.kind,
      book: postings.book,
      debit: sql<number>`max(${postings.cents}, 0)`,
      credit: sql<number>`max(-${postings.cents}, 0)`,
      reference: entries.reference,
      reason: entries.reason,
    };
    const search = matching(filter.search, [accounts.number, entries.reference, entries.reason]);
    const query = db
      .select(columns)
      .from(entries)
      .innerJoin(postings, eq(postings.entryId, entries.id))
      .innerJoin(accounts, eq(accounts.id, entries.accountId))
      .where(and(eq(entries.utilityId, utility.id), within(filter, entries.date), search))
      .$dynamic();
    return pageOf(
      db,
      query,
      filter,
      orderOf(filter, columns, [asc(entries.id), asc(postings.book)]),
    );
  },
  columns: [
    { key: "entry", heading: "Entry", csv: "entry" },
    { key: "date", heading: "Date", kind: "date", csv: "date" },
    { key: "number", heading: "Account", csv: "account" },
    { key: "kind", heading: "Kind", csv: "kind" },
    { key: "book", heading: "Book", csv: "book" },
    { key: "debit", heading: "Debit", kind: "money", csv: "debit" },
    { key: "credit", heading: "Credit", kind: "money", csv: "credit" },
    { key: "reference", heading: "Reference", csv: "reference" },
    { key: "reason", heading: "Reason", csv: "reason" },
  ],
});
