import { and, asc, eq, or, sql, type SQL } from "drizzle-orm";
import { fold } from "@/db/connection";
import { matching, orderOf, pageOf } from "@/db/listing";
import { unindexed } from "@/db/planner-hints";
import { accounts, customers, locations } from "@/db/schema";
import type { Listing } from "@/lib/core/paging";
import type { Office } from "@/lib/platform/office/office";
import { balanceColumn } from "@/lib/records/ledger/balances";
import { countAccounts } from "./find";

const SHORTEST_INDEXED = 3;

const quoted = (word: string) => `"${word.replaceAll('"', '""')}"`;

/** `account_search` is a trigram index that triggers keep. Phones are in it as bare digits. */
function searchFilter(search: string): { where?: SQL; isIndexed: boolean } {
  const words = fold(search).replaceAll("\0", " ").match(/\S+/g)?.slice(0, 8) ?? [];
  const isLong = (word: string) => [...word].length >= SHORTEST_INDEXED;
  const digits = /^[\d\s().+-]+$/.test(search) ? search.replace(/\D/g, "").slice(-10) : "";
  const indexed = (query: string) =>
    sql`${accounts.id} in (select rowid from account_search(${query}))`;
  const long = words.filter(isLong);
  const inText = and(
    long.length > 0 ? indexed(long.map(quoted).join(" ")) : undefined,
    matching(words.filter((word) => !isLong(word)).join(" "), [
      accounts.number,
      customers.name,
      locations.address,
    ]),
  );
  const isPhone = digits.length >= 4 && digits !== search;
  return {
    where: isPhone ? or(inText, indexed(quoted(digits))) : inText,
    isIndexed: long.length > 0,
  };
}

/** One search over name, address, account number, meter, email and phone. */
export function searchAccounts(office: Office, listing: Listing) {
  const { db, utility } = office;
  const columns = {
    id: accounts.id,
    number: accounts.number,
    name: customers.name,
    address: locations.address,
    closedOn: accounts.closedOn,
    balance: balanceColumn(accounts.id),
  };
  const { where, isIndexed } = searchFilter(listing.search ?? "");
  // The plus keeps SQLite from walking the whole utility when the index has a few candidates.
  const inUtility = eq(
    isIndexed ? unindexed(accounts.utilityId) : sql`${accounts.utilityId}`,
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
