import { and, asc, eq, gt, inArray, isNotNull, lt, or, sql, type SQL } from "drizzle-orm";
import { fold } from "@/db/connection";
import { conditionOf, matching, orderOf, pageOf } from "@/db/listing";
import { unindexed } from "@/db/planner-hints";
import { accounts, customers, locations } from "@/db/schema";
import type { Listing } from "@/lib/core/paging";
import type { Office } from "@/lib/platform/office/office";
import { balanceColumn, balanceOf } from "@/lib/records/ledger/balances";
import { exactMatches, phoneDigitsIn } from "./exact";
import { accountById, countAccounts, isInService, type Account } from "./find";

const SHORTEST_INDEXED = 3;

const quoted = (word: string) => `"${word.replaceAll('"', '""')}"`;

/**
 * `account_search` is a trigram index that triggers keep. Phones are in it as bare digits. Words that
 * are too short for it are looked for in each row that it finds.
 */
function parseSearch(search: string): { indexed?: string; unindexed?: SQL } {
  const words = fold(search).replaceAll("\0", " ").match(/\S+/g)?.slice(0, 8) ?? [];
  const isLong = (word: string) => [...word].length >= SHORTEST_INDEXED;
  const long = words.filter(isLong).map(quoted).join(" ");
  const short = words.filter((word) => !isLong(word)).join(" ");
  const digits = phoneDigitsIn(search);
  if (digits.length >= 4 && digits !== search && !short)
    return { indexed: `(${long}) OR ${quoted(digits)}` };
  if (digits.length >= 10 && digits !== search) return { indexed: quoted(digits) };
  return {
    indexed: long || undefined,
    unindexed: matching(short, [accounts.number, customers.name, locations.address]),
  };
}

const columns = {
  id: accounts.id,
  number: accounts.number,
  name: customers.name,
  address: locations.address,
  closedOn: accounts.closedOn,
  balance: balanceColumn(accounts.id),
};

const has = (table: string, condition: string) =>
  sql`${accounts.id} in (select account_id from ${sql.raw(table)} where ${sql.raw(condition)})`;

const VIEWS: Record<string, SQL | undefined> = {
  open: isInService,
  owing: gt(columns.balance, 0),
  credit: lt(columns.balance, 0),
  shut_off: and(isInService, has("shutoffs", "ended_on is null")),
  autopay: has("mandates", "kind = 'autopay' and ended_on is null"),
  closed: isNotNull(accounts.closedOn),
};

/** One search over name, address, account number, meter, email and phone. */
export function searchAccounts(office: Office, listing: Listing) {
  const { db, utility } = office;
  const search = listing.search ?? "";
  const { indexed, unindexed: inRow } = parseSearch(search);
  const exact = exactMatches(office, search).map(({ id }) => id);
  const found = and(
    indexed ? sql`${accounts.id} in (select rowid from account_search(${indexed}))` : undefined,
    inRow,
  );
  const where = and(
    exact.length > 0 ? or(found, inArray(accounts.id, exact)) : found,
    conditionOf(listing, VIEWS),
  );
  // The plus keeps SQLite from walking the whole utility when the index has a few candidates.
  const inUtility = eq(
    indexed ? unindexed(accounts.utilityId) : sql`${accounts.utilityId}`,
    utility.id,
  );
  const matches = db
    .select(columns)
    .from(accounts)
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(and(inUtility, where))
    .$dynamic();
  return pageOf(
    db,
    matches,
    listing,
    orderOf(listing, columns, [asc(accounts.number)]),
    where ? undefined : countAccounts(office),
  );
}

const MOST_SUGGESTED = 8;
/** They are taken in the index's own order, so a common word costs no more than a rare one. */
const MOST_CONSIDERED = 40;

export interface Suggestion {
  id: number;
  number: string;
  name: string;
  address: string;
  isClosed: boolean;
  cents: number;
  /** What to know before posting a payment, such as "Autopay". */
  flags?: string[];
}

export const suggestionOf = (office: Office, account: Account): Suggestion => ({
  id: account.id,
  number: account.number,
  name: account.name,
  address: account.address,
  isClosed: account.closedOn !== null,
  cents: balanceOf(office, account.id),
});

function idsMatching({ db, utility }: Office, search: string): number[] {
  const { indexed, unindexed: inRow } = parseSearch(search);
  if (!indexed) return [];
  return db
    .values<[number]>(
      sql`select ${accounts.id} from account_search(${indexed}) found
        cross join ${accounts} on ${accounts.id} = found.rowid
        cross join ${customers} on ${customers.id} = ${accounts.customerId}
        cross join ${locations} on ${locations.id} = ${accounts.locationId}
        where ${and(eq(accounts.utilityId, utility.id), inRow)} limit ${MOST_CONSIDERED}`,
    )
    .flat();
}

/** A few accounts for a search that is still being typed: exact matches, then open accounts in which a word starts that way. */
export function suggestAccounts(office: Office, search: string): Suggestion[] {
  const exact = exactMatches(office, search);
  const start = ` ${fold(search.trim())}`;
  const rank = ({ number, name, address, closedOn }: Account) =>
    (closedOn ? 2 : 0) + (fold(` ${number} ${name} ${address}`).includes(start) ? 0 : 1);
  const others = idsMatching(office, search)
    .filter((id) => !exact.some((account) => account.id === id))
    .map((id) => accountById(office, id))
    .sort((a, b) => rank(a) - rank(b));
  return [...exact, ...others]
    .slice(0, MOST_SUGGESTED)
    .map((account) => suggestionOf(office, account));
}

/** Opens many accounts inside a transaction, and indexes them for search together at the end. */
export function indexingTogether<T>({ db: { $client } }: Office, work: () => T): T {
  const before = $client
    .prepare<[], number>("select coalesce(max(id), 0) from accounts")
    .pluck()
    .get();
  $client.exec("insert into installation (name, value) values ('indexingLater', 'true')");
  const result = work();
  $client.exec("delete from installation where name = 'indexingLater'");
  $client
    .prepare(
      "replace into account_search (rowid, text) select id, text from account_text where id > ?",
    )
    .run(before);
  return result;
}
