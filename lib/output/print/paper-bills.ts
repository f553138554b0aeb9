import { and, eq, isNotNull, or, sql } from "drizzle-orm";
import { accounts, bills, customers, locations } from "@/db/schema";
import type { Run } from "@/lib/operations/billing/runs";
import type { Office } from "@/lib/platform/office/office";
import { hasZipCode } from "@/lib/platform/pdf/address";
import { isLive } from "@/lib/records/bills/live";

/** A renter always gets paper. */
const SENT_BY = {
  email: eq(customers.paperless, true),
  paper: or(eq(customers.paperless, false), isNotNull(accounts.renter)),
};

/** The run's live bills that go one way or the other, in account order. */
export function billsSentBy({ db }: Office, run: Run, way: keyof typeof SENT_BY) {
  return db
    .select({ billId: bills.id, accountId: bills.accountId })
    .from(bills)
    .innerJoin(accounts, eq(accounts.id, bills.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .where(and(eq(bills.runId, run.id), isLive, SENT_BY[way]))
    .orderBy(accounts.number, bills.end)
    .all();
}

interface Unmailable {
  accountId: number;
  number: string;
  address: string;
}

/** How many accounts' paper bills in a run are addressed with no ZIP code, and the first of them. */
export function withoutZipCode({ db }: Office, run: Run, most: number) {
  const { sql: query, params } = db
    .select({
      accountId: accounts.id,
      number: accounts.number,
      address: sql`coalesce(${accounts.renter} ->> 'address', ${customers.mailingAddress}, ${locations.address})`,
    })
    .from(bills)
    .innerJoin(accounts, eq(accounts.id, bills.accountId))
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(and(eq(bills.runId, run.id), isLive, SENT_BY.paper))
    .groupBy(accounts.number)
    .orderBy(accounts.number)
    .toSQL();
  // Drizzle cannot give one row at a time.
  const rows = db.$client.prepare<unknown[], [number, string, string]>(query).raw();
  const found = { count: 0, first: [] as Unmailable[] };
  for (const [accountId, number, address] of rows.iterate(...params)) {
    if (!hasZipCode(address) && found.count++ < most)
      found.first.push({ accountId, number, address });
  }
  return found;
}
