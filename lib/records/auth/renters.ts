// Sending an account's bills to a renter, and what that does to online access.
import { eq } from "drizzle-orm";
import { accounts } from "@/db/schema";
import type { Office } from "@/lib/platform/office/office";
import { notify } from "@/lib/platform/timeline/events";
import type { Account } from "@/lib/records/accounts/find";
import { revokeBillPass } from "./bill-pass";
import { askForReview, isHolder, isRenter, isSameName, peopleOn, setAccess } from "./people";
import { dropInvitationsOf, replaceBillCode, turnOut } from "./sharing";

function rentersOn(office: Office, account: Account) {
  const people = peopleOn(office, account);
  return people.filter((person) => isRenter(account, person, people));
}

/** Their old bills still carry the code and the pass, so both are replaced even if they never linked. */
function endRentersAccess(office: Office, account: Account, name: string): void {
  for (const person of rentersOn(office, account)) turnOut(office, account, person);
  replaceBillCode(office, account);
  revokeBillPass(office, account);
  if (peopleOn(office, account).length > 1) askForReview(office, account);
  notify(office, account, { kind: "renter_access_ended", facts: { name } });
}

/** A renter may have been the first to link, with a bill that came to the house. */
function lowerRenters(office: Office, account: Account): void {
  for (const person of rentersOn(office, account).filter(isHolder)) {
    setAccess(office, account, person, { access: "pay", basis: "renter" });
    dropInvitationsOf(office, account, person);
  }
}

/** The one way to start, change or end renter billing. A renter whose address alone changes keeps their access. */
export function setRenter(office: Office, account: Account, renter: Account["renter"]): void {
  const before = account.renter;
  if (before && !(renter && isSameName(before.name, renter.name)))
    endRentersAccess(office, account, before.name);
  office.db.update(accounts).set({ renter }).where(eq(accounts.id, account.id)).run();
  if (renter) lowerRenters(office, { ...account, renter });
}
