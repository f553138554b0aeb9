import { and, asc, eq, sql, type SQL } from "drizzle-orm";
import { matching, orderOf, pageOf } from "@/db/listing";
import { accounts, customers, locations, meters, placements } from "@/db/schema";
import { balanceColumn } from "@/lib/ledger/balances";
import type { Listing } from "@/lib/paging";
import type { Office } from "@/lib/utilities/office";

const serials = sql`(select group_concat(m.serial, ' ') from ${placements} p
  join ${meters} m on m.id = p.meter_id where p.location_id = ${accounts.locationId})`;

/** Phones are compared by their digits, however either side is punctuated. */
const phoneDigits = [" ", "-", ".", "(", ")"].reduce(
  (text, mark) => sql`replace(${text}, ${mark}, '')`,
  sql`${customers.phone}`,
);

function searchFilter(search = ""): SQL | undefined {
  const { number } = accounts;
  const inText = matching(search, [
    number,
    customers.name,
    customers.email,
    locations.address,
    serials,
  ]);
  const digits = /^[\d\s().+-]{4,}$/.test(search) && search.replace(/\D/g, "").slice(-10);
  return digits ? sql`(${inText} or instr(${phoneDigits}, ${digits}) > 0)` : inText;
}

/** One search over name, address, account number, meter, email and phone. */
export function searchAccounts({ db, utility }: Office, listing: Listing) {
  const columns = {
    id: accounts.id,
    number: accounts.number,
    name: customers.name,
    address: locations.address,
    closedOn: accounts.closedOn,
    balance: balanceColumn(accounts.id),
  };
  const matches = db
    .select(columns)
    .from(accounts)
    .innerJoin(customers, eq(customers.id, accounts.customerId))
    .innerJoin(locations, eq(locations.id, accounts.locationId))
    .where(and(eq(accounts.utilityId, utility.id), searchFilter(listing.search)))
    .$dynamic();
  return pageOf(db, matches, listing, orderOf(listing, columns, [asc(accounts.number)]));
}
