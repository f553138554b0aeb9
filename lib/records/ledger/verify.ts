import { sql, type SQL } from "drizzle-orm";
import { snapshot } from "@/db/connection";
import type { Host } from "@/lib/platform/host/host";

const MOST_FAULTS_OF_A_KIND = 20;

/** Every entry with what is left of it: above zero for an unpaid charge, and below for an unused credit. */
const OPEN_ENTRIES = sql`(select e.id, e.account_id, e.cents, e.cents + coalesce(used.cents, 0) as open_cents
  from entries e left join (
    select id, sum(cents) as cents from (
      select credit_id as id, cents from allocations union all select charge_id, -cents from allocations)
    group by id) used using (id))`;

/** Each query lists the records that break one rule. */
const RULES: [fault: string, query: SQL][] = [
  [
    "ledger entry whose debits and credits differ",
    sql`select entry_id from postings group by entry_id having sum(cents) <> 0`,
  ],
  [
    "ledger entry that differs from its receivable",
    sql`select e.id from entries e
        left join postings p on p.entry_id = e.id and p.book = 'receivable'
        where e.cents <> coalesce(p.cents, 0)`,
  ],
  [
    "bill that differs from the sum of its lines",
    sql`select b.id from bills b
        where b.cents <> (select coalesce(sum(cents), 0) from bill_lines where bill_id = b.id)`,
  ],
  [
    "bill that differs from its ledger entry",
    sql`select b.id from bills b
        left join entries e on e.bill_id = b.id and e.kind = 'bill'
        where e.cents is not b.cents`,
  ],
  [
    "canceled bill that was not credited in full",
    sql`select b.id from cancellations c
        join bills b on b.id = c.bill_id
        left join entries e on e.bill_id = b.id and e.kind = 'cancellation'
        where e.cents is not -b.cents`,
  ],
  [
    "payment or credit that has paid more than it holds, or a charge that is overpaid",
    sql`select id from ${OPEN_ENTRIES} where open_cents not between min(cents, 0) and max(cents, 0)`,
  ],
  [
    "credit that has taken back more of a charge than it paid",
    sql`select credit_id from allocations group by account_id, credit_id, charge_id having sum(cents) < 0`,
  ],
  [
    "payment or credit that settles another account's charge",
    sql`select a.credit_id from allocations a
      join entries credit on credit.id = a.credit_id join entries charge on charge.id = a.charge_id
      where credit.account_id <> a.account_id or charge.account_id <> a.account_id`,
  ],
  [
    "credit left unused beside an unpaid charge, on the account with id",
    sql`select account_id from ${OPEN_ENTRIES} group by account_id having min(open_cents) < 0 and max(open_cents) > 0`,
  ],
  ["row that points at a missing one", sql`select "table" from pragma_foreign_key_check`],
];

/** What is wrong with the books. Nothing, if all is well. */
export function verifyBooks({ db }: Pick<Host, "db">): string[] {
  return snapshot(db, () =>
    RULES.flatMap(([fault, query]) =>
      db
        .values<[number | string]>(sql`${query} limit ${MOST_FAULTS_OF_A_KIND}`)
        .map(([id]) => `Found a ${fault}: ${id}.`),
    ),
  );
}
