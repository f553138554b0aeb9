import { sql, type SQL } from "drizzle-orm";
import { snapshot } from "@/db/connection";
import type { Host } from "@/lib/platform/host/host";

const MOST_FAULTS_OF_A_KIND = 20;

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
