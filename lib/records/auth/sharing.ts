// A holder, or staff, deciding who else can see an account.
import { eq } from "drizzle-orm";
import { accountLinks, accounts, type GuestAccess } from "@/db/schema";
import { readableCode } from "@/lib/core/codes";
import type { Locale } from "@/lib/core/locales";
import { orNotFound } from "@/lib/core/refusal";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { revokeBillPass } from "./bill-pass";
import { dropLinks, openLinks, sendLink } from "./links";
import {
  admit,
  finishReview,
  isHolder,
  isRenter,
  linkBetween,
  mayManage,
  MOST_PEOPLE,
  peopleOn,
  setAccess,
  type Person,
} from "./people";
import { endSessions } from "./sessions";
import { plainEmail, type User } from "./users";

/** What someone can be made. A renter may see and pay for as long as they get the bills. */
export const SHARES = ["view", "pay", "renter", "holder"] as const;
export type Share = (typeof SHARES)[number];

export const sharesOf = (account: Account) =>
  SHARES.filter((share) => share !== "renter" || account.renter);

export const shareOf = (account: Account, person: Person, people: Person[]): Share =>
  !isHolder(person) && isRenter(account, person, people) ? "renter" : person.access;

export const invitationsTo = (office: Office, account: Account) =>
  openLinks(office, { kind: "account", accountId: account.id });

/** Those that holders sent. The rest are the office's, which no holder may see or cancel. */
export const guestInvitationsTo = (office: Office, account: Account) =>
  invitationsTo(office, account).filter(({ purpose }) => !isHolder(purpose));

/** Returns the link's path if it could not be emailed. */
export function inviteGuest(
  office: Office,
  account: Account,
  email: string,
  access: GuestAccess,
  language: Locale,
): string | undefined {
  const [people, invited] = [peopleOn(office, account), guestInvitationsTo(office, account)];
  if (people.some((person) => person.email === plainEmail(email)))
    throw new ResidentRefusal("alreadyShared", "email");
  if (people.length + invited.length >= MOST_PEOPLE) throw new ResidentRefusal("tooManyGuests");
  dropLinks(
    office,
    invited.filter((link) => link.email === plainEmail(email)),
  );
  return sendLink(
    office,
    email,
    { kind: "account", accountId: account.id, access, from: account.name },
    language,
    office.utility.slug,
  );
}

/** Staff's word that someone is the customer. It replaces any earlier one, and returns its path if it could not be emailed. */
export function inviteHolder(office: Office, account: Account, email: string): string | undefined {
  const { name, slug } = office.utility;
  dropLinks(
    office,
    invitationsTo(office, account).filter(({ purpose }) => isHolder(purpose)),
  );
  return sendLink(
    office,
    email,
    { kind: "account", accountId: account.id, access: "holder", from: name },
    account.language,
    slug,
  );
}

export function cancelInvitation(office: Office, account: Account, id: number): void {
  dropLinks(office, [
    orNotFound(guestInvitationsTo(office, account).find((link) => link.id === id)),
  ]);
}

export function replaceBillCode({ db }: Office, { id }: Account): void {
  db.update(accounts)
    .set({ billCode: readableCode(2) })
    .where(eq(accounts.id, id))
    .run();
}

/** Someone who stops being a holder may have invited another address of their own. */
export function dropInvitationsOf(office: Office, account: Account, person: Person): void {
  if (isHolder(person)) dropLinks(office, guestInvitationsTo(office, account));
}

function unlink(office: Office, account: Account, person: Person): void {
  office.db.delete(accountLinks).where(linkBetween(person, account)).run();
  dropInvitationsOf(office, account, person);
  const [first, second] = peopleOn(office, account);
  if (first && !second) finishReview(office, account, first);
}

/** The caller replaces the bill code, or they could link again. */
export function turnOut(office: Office, account: Account, person: Person): void {
  unlink(office, account, person);
  endSessions(office, person);
}

/** Who is deciding: one of the account's holders, or the office. */
export type Manager = Pick<User, "id"> | "staff";

function personManaged(office: Office, account: Account, by: Manager, userId: number): Person {
  const people = peopleOn(office, account);
  const withId = (id: number) => orNotFound(people.find((person) => person.id === id));
  const person = withId(userId);
  if (by !== "staff" && !mayManage(withId(by.id), person)) throw new ResidentRefusal("otherHolder");
  return person;
}

export function removePerson(office: Office, account: Account, by: Manager, userId: number): void {
  turnOut(office, account, personManaged(office, account, by, userId));
  replaceBillCode(office, account);
}

export function changeShare(
  office: Office,
  account: Account,
  by: Manager,
  userId: number,
  share: Share,
): void {
  const person = personManaged(office, account, by, userId);
  if (!sharesOf(account).includes(share)) throw new ResidentRefusal("stale");
  if (share === "holder") {
    const terms = { access: share, basis: by === "staff" ? "confirmed" : "invitation" } as const;
    return (isHolder(person) ? setAccess : admit)(office, account, person, terms);
  }
  setAccess(
    office,
    account,
    person,
    share === "renter"
      ? { access: "pay", basis: "renter" }
      : { access: share, basis: "invitation" },
  );
  dropInvitationsOf(office, account, person);
  // With the code that they know, they could leave and link again for more.
  if (isHolder(person) || (share === "view" && person.access !== "view"))
    replaceBillCode(office, account);
}

/** Whether someone's leaving would leave guests with no holder. */
export const isLastHolder = (person: Pick<User, "id">, people: Person[]) =>
  people.length > 1 && people.every((other) => isHolder(other) === (other.id === person.id));

/** Takes an account off one's own sign-in. */
export function leaveAccount(office: Office, account: Account, user: User): void {
  const people = peopleOn(office, account);
  unlink(office, account, orNotFound(people.find(({ id }) => id === user.id)));
  // Otherwise a guest could link again with the code that they know, and be the first.
  if (isLastHolder(user, people)) replaceBillCode(office, account);
}

/** Takes away everyone's online access, and replaces the bill code and the pass that gave it. */
export function resetAccess(office: Office, account: Account): void {
  for (const person of peopleOn(office, account)) turnOut(office, account, person);
  dropLinks(office, invitationsTo(office, account));
  replaceBillCode(office, account);
  revokeBillPass(office, account);
}
