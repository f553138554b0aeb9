// Who may see what. Someone else's record answers exactly as a missing one does.
import { and, eq, inArray } from "drizzle-orm";
import { accountLinks, accounts, staffAccess } from "@/db/schema";
import { accountByNumber, selectAccounts, type Account } from "@/lib/accounts/find";
import { sameCode } from "@/lib/codes";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import type { Host } from "@/lib/installation/host";
import { found, NotFound } from "@/lib/refusal";
import { openOffice, type Office } from "@/lib/utilities/office";
import { permits, type Permission, type StaffRole } from "./permissions";
import type { User } from "./users";

export interface Holding {
  office: Office;
  account: Account;
}

export function accountsOf({ db }: Host, user: User): Account[] {
  const linked = db
    .select({ id: accountLinks.accountId })
    .from(accountLinks)
    .where(eq(accountLinks.userId, user.id));
  return selectAccounts(db, inArray(accounts.id, linked)).orderBy(accounts.id).all();
}

export function holdingOf(host: Host, user: User, accountId: number): Holding {
  const account = found(accountsOf(host, user).find(({ id }) => id === accountId));
  return { office: openOffice(host, account.utilityId), account };
}

export function accountWithCode(office: Office, number: string, code: string): Account {
  const account = accountByNumber(office, number.trim());
  if (!account || !sameCode(code, account.billCode))
    throw new ResidentRefusal("noSuchAccount", "code");
  return account;
}

/** Adds an account to a login, on the strength of the code printed on its bills. */
export function linkAccount(office: Office, user: User, number: string, code: string): Account {
  const account = accountWithCode(office, number, code);
  office.db
    .insert(accountLinks)
    .values({ userId: user.id, accountId: account.id })
    .onConflictDoNothing()
    .run();
  return account;
}

export function unlinkAccount({ db }: Host, user: User, accountId: number): void {
  db.delete(accountLinks)
    .where(and(eq(accountLinks.userId, user.id), eq(accountLinks.accountId, accountId)))
    .run();
}

export function grantAccess({ db, utility }: Office, user: User, role: StaffRole): void {
  db.insert(staffAccess)
    .values({ userId: user.id, utilityId: utility.id, role })
    .onConflictDoUpdate({ target: [staffAccess.userId, staffAccess.utilityId], set: { role } })
    .run();
}

function grantsOf({ db }: Host, user: User) {
  const grants = db.select().from(staffAccess).where(eq(staffAccess.userId, user.id));
  return grants.orderBy(staffAccess.utilityId).all();
}

export function officesOf(host: Host, user: User): Office[] {
  return grantsOf(host, user).map(({ utilityId }) => openOffice(host, utilityId));
}

export function mayAct(office: Office, user: User, permission: Permission): boolean {
  const grant = grantsOf(office, user).find(({ utilityId }) => utilityId === office.utility.id);
  return grant !== undefined && permits(grant.role, permission);
}

export function staffOffice(host: Host, user: User, slug: string, permission: Permission): Office {
  const office = openOffice(host, slug);
  if (!mayAct(office, user, permission)) throw new NotFound();
  return office;
}
