// A holder lets a spouse, tenant or caregiver view or pay an account.
import { eq } from "drizzle-orm";
import { accountLinks, accounts, users, type GuestAccess } from "@/db/schema";
import { readableCode } from "@/lib/core/codes";
import type { Locale } from "@/lib/core/locales";
import { orNotFound } from "@/lib/core/refusal";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import type { Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import { unlinkAccount } from "./access";
import { dropLinks, openLinks, sendLink } from "./links";
import { endSessions } from "./sessions";
import { plainEmail, type User } from "./users";

const MOST_GUESTS = 10;

export function peopleOn({ db }: Office, account: Account) {
  return db
    .select({ id: users.id, name: users.name, email: users.email, access: accountLinks.access })
    .from(accountLinks)
    .innerJoin(users, eq(users.id, accountLinks.userId))
    .where(eq(accountLinks.accountId, account.id))
    .all();
}

export const invitationsTo = (office: Office, account: Account) =>
  openLinks(office, { kind: "account", accountId: account.id });

/** Returns the link's path if it could not be emailed. */
export function inviteGuest(
  office: Office,
  account: Account,
  email: string,
  access: GuestAccess,
  language: Locale,
): string | undefined {
  const [people, invited] = [peopleOn(office, account), invitationsTo(office, account)];
  if (people.some((person) => person.email === plainEmail(email)))
    throw new ResidentRefusal("alreadyShared", "email");
  if (people.length + invited.length > MOST_GUESTS) throw new ResidentRefusal("tooManyGuests");
  dropLinks(
    office,
    invited.filter((link) => link.email === plainEmail(email)),
  );
  return sendLink(
    office,
    email,
    { kind: "account", accountId: account.id, access, from: account.name },
    language,
  );
}

export function cancelInvitation(office: Office, account: Account, id: number): void {
  dropLinks(office, [orNotFound(invitationsTo(office, account).find((link) => link.id === id))]);
}

function revoke(office: Office, account: Account, person: Pick<User, "id">): void {
  unlinkAccount(office, person, account.id);
  endSessions(office, person);
}

/** Another holder proved themselves with the bill code, so only staff can remove them. */
export function removeGuest(office: Office, account: Account, userId: number): void {
  revoke(
    office,
    account,
    orNotFound(
      peopleOn(office, account).find(({ id, access }) => id === userId && access !== "holder"),
    ),
  );
}

/** Takes away everyone's online access, and replaces the bill code that gave it. */
export function resetAccess(office: Office, account: Account): void {
  for (const person of peopleOn(office, account)) revoke(office, account, person);
  dropLinks(office, invitationsTo(office, account));
  office.db
    .update(accounts)
    .set({ billCode: readableCode(2) })
    .where(eq(accounts.id, account.id))
    .run();
}
