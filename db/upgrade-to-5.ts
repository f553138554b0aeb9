// The part of migration 0004 that SQL alone cannot do. Like the SQL, it is never edited once released,
// so it shares no code with the rest of the product.
import type Sqlite from "better-sqlite3";

interface OldEntry {
  id: number;
  date: string;
  kind: string;
  cents: number;
  reversesId: number | null;
}

type Pairing = [credit: OldEntry, charge: OldEntry, cents: number];

/**
 * Version 4 settled the oldest charges first, by date. An entry and its reversal settle each other,
 * as do a deposit that was brought in and the entry before it, which charged it.
 */
function impliedByDates(entries: OldEntry[]): Pairing[] {
  const pairings: Pairing[] = [];
  const rest = new Map(entries.map((entry) => [entry.id, entry]));
  const pair = (one: OldEntry | undefined, other: OldEntry) => {
    if (!one || !rest.has(one.id) || !rest.has(other.id) || one.cents !== -other.cents) return;
    if (one.cents > 0) pairings.push([other, one, one.cents]);
    if (one.cents < 0) pairings.push([one, other, other.cents]);
    rest.delete(one.id);
    rest.delete(other.id);
  };
  for (const entry of entries) if (entry.reversesId) pair(rest.get(entry.reversesId), entry);
  entries.forEach((entry, at) => entry.kind === "opening_deposit" && pair(entries[at - 1], entry));

  const inOrder = [...rest.values()].sort((a, b) =>
    a.date < b.date ? -1 : a.date > b.date ? 1 : a.id - b.id,
  );
  const unpaid = inOrder
    .filter(({ cents }) => cents > 0)
    .map((charge) => ({ charge, cents: charge.cents }));
  for (const credit of inOrder.filter(({ cents }) => cents < 0)) {
    let left = -credit.cents;
    for (let oldest = unpaid[0]; oldest && left > 0; oldest = unpaid[0]) {
      const cents = Math.min(left, oldest.cents);
      pairings.push([credit, oldest.charge, cents]);
      left -= cents;
      oldest.cents -= cents;
      if (oldest.cents === 0) unpaid.shift();
    }
  }
  return pairings;
}

const ACCOUNTS_A_REPORT = 5000;

function storeAllocations(client: Sqlite.Database, report: (progress: string) => void): void {
  const accounts = client.prepare<[], number>("select id from accounts order by id").pluck().all();
  const entriesOf = client.prepare<[number], OldEntry>(
    "select id, date, kind, cents, reverses_id as reversesId from entries where account_id = ? order by id",
  );
  const insert = client.prepare(
    "insert into allocations (account_id, position, credit_id, charge_id, cents, date, after_entry_id) values (?, ?, ?, ?, ?, ?, ?)",
  );
  for (const [done, accountId] of accounts.entries()) {
    if (done > 0 && done % ACCOUNTS_A_REPORT === 0)
      report(`Recording what each payment paid: ${done} of ${accounts.length} accounts.`);
    impliedByDates(entriesOf.all(accountId)).forEach(([credit, charge, cents], position) => {
      const date = credit.date > charge.date ? credit.date : charge.date;
      insert.run(
        accountId,
        position,
        credit.id,
        charge.id,
        cents,
        date,
        Math.max(credit.id, charge.id),
      );
    });
  }
}

/** A leak credit kept only its arithmetic, whose first use is the one that the customer was left to pay for. */
function storeLeakTerms(client: Sqlite.Database): void {
  const credits = client.prepare<[], { id: number; reference: string | null }>(
    "select id, reference from entries where kind = 'leak_adjustment'",
  );
  const insert = client.prepare(
    "insert into leak_terms (entry_id, normal_usage, percent) values (?, ?, 100)",
  );
  for (const { id, reference } of credits.all()) {
    const usage = /\(([\d,.]+) /.exec(reference ?? "")?.[1];
    if (usage) insert.run(id, usage.replaceAll(",", ""));
  }
}

/** An account that owes nothing and has only had bills and payments looks the same under any rule. */
function queueReviews(client: Sqlite.Database): void {
  client.exec(`insert into upgrade_reviews (account_id, utility_id)
    select id, utility_id from accounts where id in (
      select account_id from entries group by account_id
        having sum(cents) > 0 or max(kind in ('late_fee', 'late_interest', 'write_off', 'leak_adjustment'))
      union select account_id from notices where closed_on is null
      union select account_id from shutoffs where ended_on is null
      union select account_id from plans)`);
}

export function upgradeTo5(client: Sqlite.Database, report: (progress: string) => void): void {
  storeAllocations(client, report);
  storeLeakTerms(client);
  queueReviews(client);
}
