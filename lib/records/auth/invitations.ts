import { eq } from "drizzle-orm";
import { accountLinks, accounts } from "@/db/schema";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { openOffice, type Office } from "@/lib/platform/office/office";
import { grantAccess, roleOf } from "./access";
import { findLink, spendLink, type OneTimeLink } from "./links";
import { changeUser, createUser, type User } from "./users";

export type Invitation = OneTimeLink<"account" | "staff">;

export const findInvitation = (host: Host, token: string): Invitation | undefined =>
  findLink(host, token, "account", "staff");

export function officeInviting(host: Host, { purpose }: Invitation): Office {
  if (purpose.kind === "staff") return openOffice(host, purpose.utilityId);
  return openOffice(
    host,
    mustExist(host.db.select().from(accounts).where(eq(accounts.id, purpose.accountId)).get())
      .utilityId,
  );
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
  host.db
    .insert(accountLinks)
    .values({ userId: user.id, accountId: purpose.accountId, access: purpose.access })
    .onConflictDoNothing()
    .run();
  return `/account/${purpose.accountId}`;
}
