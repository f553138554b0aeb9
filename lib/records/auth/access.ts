// Who may see what. Someone else's record answers exactly as a missing one does.
import { and, eq, inArray, sql } from "drizzle-orm";
import { prepared } from "@/db/prepared";
import {
  accountLinks,
  accounts,
  staffAccess,
  type Access,
  type GuestAccess,
  type StaffRole,
} from "@/db/schema";
import { sameCode } from "@/lib/core/codes";
import { NotFound, orNotFound } from "@/lib/core/refusal";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { permits, type Permission } from "@/lib/platform/office/permissions";
import { eventsOf, type TimelineEvent } from "@/lib/platform/timeline/events";
import { HIDDEN_CODE } from "@/lib/platform/timeline/privacy";
import {
  accountById,
  accountByNumber,
  selectAccounts,
  type Account,
} from "@/lib/records/accounts/find";
import { isProvenOwner } from "./owner-email";
import { admit, askForReview, isHolder, MOST_PEOPLE, peopleOn } from "./people";
import { endSessions, shortenSessions } from "./sessions";
import { grantsOf, type User } from "./users";

export const GUEST_ACCESS = ["view", "pay"] as const satisfies GuestAccess[];

/** Each allows all that the ones before it do. */
const ACCESS: Access[] = [...GUEST_ACCESS, "holder"];

export interface AccountScope {
  office: Office;
  account: Account;
  /** What the resident who is signed in may do with it. */
  access?: Access;
  /** They hold it, and have yet to look over who else can see it. */
  needsReview?: boolean;
}

/** The bill code gives access, so it is kept from those who may not give any. */
export const withoutCode = (account: Account): Account => ({ ...account, billCode: HIDDEN_CODE });

/** The customer's contact details are shared by all their accounts, and their mail may go to another of them. */
const asShownToGuest = (account: Account): Account => ({
  ...withoutCode(account),
  email: null,
  phone: null,
  mailingAddress: null,
});

const linkOf = prepared((db) =>
  db
    .select({
      access: accountLinks.access,
      needsReview: accountLinks.needsReview,
      utilityId: accounts.utilityId,
    })
    .from(accountLinks)
    .innerJoin(accounts, eq(accounts.id, accountLinks.accountId))
    .where(
      and(
        eq(accountLinks.userId, sql.placeholder("userId")),
        eq(accountLinks.accountId, sql.placeholder("accountId")),
      ),
    )
    .prepare(),
);

export function accountsOf({ db }: Host, user: User): Account[] {
  const linked = db
    .select({ id: accountLinks.accountId })
    .from(accountLinks)
    .where(eq(accountLinks.userId, user.id));
  return selectAccounts(db, inArray(accounts.id, linked)).orderBy(accounts.id).all();
}

export function officeOfAccount(host: Host, accountId: number): Office | undefined {
  const row = host.db.select().from(accounts).where(eq(accounts.id, accountId)).get();
  return row && openOffice(host, row.utilityId);
}

export function accountScopeOf(
  host: Host,
  user: User,
  accountId: number,
  need: Access = "holder",
): AccountScope {
  const { access, needsReview, utilityId } = orNotFound(
    linkOf(host.db).get({ userId: user.id, accountId }),
  );
  if (ACCESS.indexOf(access) < ACCESS.indexOf(need)) throw new NotFound();
  const office = openOffice(host, utilityId);
  const account = accountById(office, accountId);
  return access === "holder"
    ? { office, access, account, needsReview }
    : { office, access, account: asShownToGuest(account) };
}

/** Requests and decisions may be medical or personal, so a guest sees only the money. */
export function eventsShownTo({ office, account, access }: AccountScope): TimelineEvent[] {
  return access === "holder" ? eventsOf(office, { accountId: account.id }) : [];
}

export function accountWithCode(office: Office, number: string, code: string): Account {
  const account = accountByNumber(office, number.trim());
  if (!account || !sameCode(code, account.billCode))
    throw new ResidentRefusal("noSuchAccount", "code");
  return account;
}

/**
 * Adds an account to a sign-in, on the strength of the code printed on its bills. The first to do so
 * holds it, unless the bills go to a renter. Linking again changes nothing.
 */
export function linkAccount(office: Office, user: User, number: string, code: string): Account {
  const account = accountWithCode(office, number, code);
  const people = peopleOn(office, account);
  if (people.some(({ id }) => id === user.id)) return account;

  if (isProvenOwner(office, account, user))
    admit(office, account, user, { access: "holder", basis: "confirmed" });
  else if (!account.renter && !people.some(isHolder))
    admit(office, account, user, { access: "holder", basis: "first_code" });
  else if (people.length >= MOST_PEOPLE) throw new ResidentRefusal("accountFull");
  else admit(office, account, user, { access: "pay", basis: "code" });

  if (people.length > 0) askForReview(office, account);
  return account;
}

export function grantAccess(office: Office, user: User, role: StaffRole): void {
  const { db, utility } = office;
  const before = roleOf(office, user);
  (before && before !== role ? endSessions : shortenSessions)(office, user);
  db.insert(staffAccess)
    .values({ userId: user.id, utilityId: utility.id, role })
    .onConflictDoUpdate({ target: [staffAccess.userId, staffAccess.utilityId], set: { role } })
    .run();
}

export function officesOf(host: Host, user: User): Office[] {
  return grantsOf(host, user).map(({ utilityId }) => openOffice(host, utilityId));
}

export function roleOf(office: Office, user: User): StaffRole | undefined {
  return grantsOf(office, user).find(({ utilityId }) => utilityId === office.utility.id)?.role;
}

export function staffOffice(host: Host, user: User, slug: string, permission: Permission): Office {
  const office = openOffice(host, slug);
  const role = roleOf(office, user);
  if (!permits(role, permission)) throw new NotFound();
  return { ...office, role };
}
