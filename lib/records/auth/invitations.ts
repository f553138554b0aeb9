import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { accountById } from "@/lib/records/accounts/find";
import { grantAccess, officeOfAccount, roleOf } from "./access";
import { findLink, spendLink, type OneTimeLink } from "./links";
import { admit, askForReview, peopleOn } from "./people";
import { changeUser, createUser, type User } from "./users";

export type Invitation = OneTimeLink<"account" | "staff">;

export const findInvitation = (host: Host, token: string): Invitation | undefined =>
  findLink(host, token, "account", "staff");

export function officeInviting(host: Host, { purpose }: Invitation | OneTimeLink<"owner">): Office {
  return purpose.kind === "staff"
    ? openOffice(host, purpose.utilityId)
    : mustExist(officeOfAccount(host, purpose.accountId));
}

/** Gives what an invitation offers to the sign-in that it was sent to. Returns where to go. */
export function acceptInvitation(
  host: Host,
  token: string,
  who: User | { name: string; passwordHash: string },
): string {
  const invitation = spendLink(host, token, "account", "staff");
  const { email, purpose, isMailed } = invitation;
  const user = "id" in who ? who : createUser(host, { ...who, email });
  if (user.email !== email) throw new ResidentRefusal("notYourInvitation");
  if (isMailed) changeUser(host, user, { isVerified: true });
  const office = officeInviting(host, invitation);
  if (purpose.kind === "staff") {
    if (!roleOf(office, user)) grantAccess(office, user, purpose.role);
    return staffPath(office);
  }
  const account = accountById(office, purpose.accountId);
  const { access } = purpose;
  if (access === "holder") {
    admit(office, account, user, { access, basis: "confirmed" });
    if (peopleOn(office, account).length > 1) askForReview(office, account);
  } else if (!peopleOn(office, account).some(({ id }) => id === user.id)) {
    admit(office, account, user, { access, basis: "invitation" });
  }
  return `/account/${purpose.accountId}`;
}
