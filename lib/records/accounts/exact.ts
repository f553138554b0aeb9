// Finds the one account that a number can mean, however it is typed.
import { and, eq } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import { accounts } from "@/db/schema";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { accountById, accountByNumber, selectAccounts, type Account } from "./find";

/** A number without its punctuation, case or leading zeros. An index on each of two columns spells the same. */
const bare = (column: string) =>
  `ltrim(upper(replace(replace(replace(replace(${column}, '-', ''), '.', ''), ' ', ''), '/', '')), '0')`;

/** More than one is already too many, but some may be closed, and a closed account gives way. */
const MOST_CANDIDATES = 20;

const queries = prepared(({ $client }) => {
  const ids = (from: string) =>
    $client
      .prepare<{ utilityId: number; typed: string }, number>(
        `select distinct a.id from ${from} limit ${MOST_CANDIDATES}`,
      )
      .pluck();
  return {
    number: ids(
      `accounts a where a.utility_id = @utilityId and ${bare("number")} = ${bare("@typed")}`,
    ),
    alias: ids(
      `aliases s join accounts a on a.id = s.account_id where s.utility_id = @utilityId and s.number = @typed`,
    ),
    meter: ids(
      `meters m cross join placements p on p.meter_id = m.id cross join accounts a on a.location_id = p.location_id
       where m.utility_id = @utilityId and ${bare("serial")} = ${bare("@typed")} and p.removed_on is null`,
    ),
    digits: ids(
      `account_search(@typed) s cross join accounts a on a.id = s.rowid where a.utility_id = @utilityId`,
    ),
  };
});

const accountsFrom = (office: Office, query: keyof ReturnType<typeof queries>, typed: string) =>
  queries(office.db)
    [query].all({ utilityId: office.utility.id, typed })
    .map((id) => accountById(office, id));

/** Code 128 holds only ASCII, and a stub has room for only so many bars. */
const SCANNABLE = /^[!-~]([ -~]{0,16}[!-~])?$/;

/** What a stub's barcode holds: the account's number or, for one that cannot be a barcode, its id. */
export const stubCodeOf = ({ id, number }: Pick<Account, "id" | "number">) =>
  SCANNABLE.test(number) ? number : `#${id}`;

function byStubCode(office: Office, typed: string): Account[] {
  if (!/^#\d{1,15}$/.test(typed)) return [];
  const where = and(
    eq(accounts.utilityId, office.utility.id),
    eq(accounts.id, Number(typed.slice(1))),
  );
  return selectAccounts(office.db, where)
    .all()
    .filter((account) => stubCodeOf(account) === typed);
}

/** The accounts that a typed or scanned account number may mean. One that is exactly right is the only one. */
export function accountsNumbered(office: Office, typed: string): Account[] {
  const exact = accountByNumber(office, typed);
  if (exact) return [exact];
  const known = [...byStubCode(office, typed), ...accountsFrom(office, "alias", typed)];
  return known.length > 0 ? known : accountsFrom(office, "number", typed);
}

export function accountNumbered(office: Office, typed: string, field = "number"): Account {
  const [account, ...others] = accountsNumbered(office, typed);
  if (!account) throw new Refusal(`There is no account ${typed}.`, field);
  if (others.length === 0) return account;
  const numbers = [account, ...others].map(({ number }) => number);
  throw new Refusal(`${typed} could be account ${english.any(numbers)}. Type it in full.`, field);
}

/** A whole phone number, with or without its area code. */
function accountsPhoned(office: Office, typed: string): Account[] {
  const digits = phoneDigitsIn(typed);
  if (digits.length !== 7 && digits.length !== 10) return [];
  return accountsFrom(office, "digits", `"${digits}"`).filter(({ phone }) =>
    (phone ?? "")
      .replace(/[\s().-]/g, "")
      .match(/\d+/g)
      ?.some((number) => number.endsWith(digits)),
  );
}

/** The last ten digits of something that could be a phone number. */
export const phoneDigitsIn = (typed: string) =>
  /^[\d\s().+-]+$/.test(typed) ? typed.replace(/\D/g, "").slice(-10) : "";

/** The accounts with exactly this number or, failing that, this meter or phone. Open ones come first. */
export function exactMatches(office: Office, search: string): Account[] {
  const typed = search.trim();
  if (!typed) return [];
  const numbered = accountsNumbered(office, typed);
  if (numbered.length > 0) return numbered;
  const found = [...accountsFrom(office, "meter", typed), ...accountsPhoned(office, typed)];
  const open = found.filter(({ closedOn }) => !closedOn);
  return [...new Map((open.length > 0 ? open : found).map((one) => [one.id, one])).values()];
}
