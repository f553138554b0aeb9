// The people who can see an account, and which of them is the owner or the renter.
import { and, eq, sql } from "drizzle-orm";
import { accountLinks, users, type AccessBasis } from "@/db/schema";
import type { Host } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import { queueMail } from "@/lib/platform/outbox/outbox";
import { recordEvent } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { plainEmail, userColumns, type User } from "./users";

export const MOST_PEOPLE = 11;

/** In the order that they came. */
export function peopleOn({ db }: Host, account: Pick<Account, "id">) {
  const { access, basis } = accountLinks;
  return db
    .select({ ...userColumns, access, basis })
    .from(accountLinks)
    .innerJoin(users, eq(users.id, accountLinks.userId))
    .where(eq(accountLinks.accountId, account.id))
    .orderBy(sql`${accountLinks}.rowid`)
    .all();
}

export type Person = ReturnType<typeof peopleOn>[number];

export const isHolder = ({ access }: Pick<Person, "access">) => access === "holder";

/** Nobody has vouched for them: they only had a bill in hand. */
export const cameByCode = ({ basis }: Person) => basis === "code" || basis === "first_code";

const hasCustomersEmail = (account: Account, { email }: Pick<User, "email">) =>
  account.email !== null && plainEmail(account.email) === email;

const CLAIMS: Record<AccessBasis, number> = {
  confirmed: 3,
  first_code: 2,
  code: 1,
  invitation: 0,
  renter: 0,
};

/** A holder manages every guest, but another holder only with a better claim, so that no renter can turn the owner out. */
export const mayManage = (holder: Person, other: Person) =>
  isHolder(holder) && (!isHolder(other) || CLAIMS[holder.basis] > CLAIMS[other.basis]);

export const isSameName = (a: string, b: string) =>
  a.trim().localeCompare(b.trim(), "en", { sensitivity: "base", ignorePunctuation: true }) === 0;

/** Whether someone's access lasts only as long as the account's renter gets the bills. */
export function isRenter(account: Account, person: Person, people: Person[]): boolean {
  const { renter } = account;
  if (!renter || person.basis === "confirmed") return false;
  if (person.basis === "renter") return true;
  if (isSameName(person.name, renter.name) && !isSameName(person.name, account.name)) return true;
  if (person.basis !== "code") return false;
  if (!isHolder(person)) return true;
  // A holder from when every bill code made one is taken for the renter only if another is the owner.
  const isOwner = (one: Person) =>
    isHolder(one) && (CLAIMS[one.basis] > CLAIMS.code || hasCustomersEmail(account, one));
  return !isOwner(person) && people.some(isOwner);
}

export const linkBetween = (user: Pick<User, "id">, account: Pick<Account, "id">) =>
  and(eq(accountLinks.userId, user.id), eq(accountLinks.accountId, account.id));

export function setAccess(
  { db }: Host,
  account: Pick<Account, "id">,
  user: Pick<User, "id">,
  terms: Pick<Person, "access" | "basis">,
): void {
  db.insert(accountLinks)
    .values({ userId: user.id, accountId: account.id, ...terms })
    .onConflictDoUpdate({ target: [accountLinks.userId, accountLinks.accountId], set: terms })
    .run();
}

/** Asks each holder to look over who can see the account. */
export function askForReview({ db }: Host, account: Account): void {
  const { accountId, access } = accountLinks;
  db.update(accountLinks)
    .set({ needsReview: true })
    .where(and(eq(accountId, account.id), eq(access, "holder")))
    .run();
}

export function finishReview({ db }: Host, account: Account, holder: Pick<User, "id">): void {
  db.update(accountLinks).set({ needsReview: false }).where(linkBetween(holder, account)).run();
}

/** Gives someone access, and tells the customer and every other holder. */
export function admit(
  office: Office,
  account: Account,
  user: User,
  terms: Pick<Person, "access" | "basis">,
): void {
  const holders = peopleOn(office, account).filter(isHolder);
  setAccess(office, account, user, terms);
  const told = new Set(
    [account, ...holders].flatMap(({ email }) => (email ? plainEmail(email) : [])),
  );
  told.delete(user.email);
  if (told.size === 0) return;
  const eventId = recordEvent(
    office,
    { accountId: account.id },
    { kind: "person_joined", facts: { name: user.name, email: user.email, access: terms.access } },
  );
  for (const email of told) queueMail(office, email, { kind: "event", eventId });
}
