import { and, eq } from "drizzle-orm";
import { staffAccess, users, type StaffRole } from "@/db/schema";
import { orNotFound, Refusal } from "@/lib/core/refusal";
import type { Office } from "@/lib/platform/office/office";
import { grantAccess } from "./access";
import { dropLinks, openLinks, sendLink } from "./links";
import { endSessions } from "./sessions";
import { plainEmail, userColumns } from "./users";

export const ROLE_NAMES: Record<StaffRole, [name: string, duties: string]> = {
  administrator: ["Administrator", "everything, with settings, rates and staff"],
  clerk: ["Clerk", "accounts, billing, payments and notices"],
  field: ["Field", "looks accounts up and enters reads"],
  read_only: ["Read-only", "sees accounts and reports, and changes nothing"],
};

export function staffOf({ db, utility }: Office) {
  return db
    .select({ ...userColumns, role: staffAccess.role, totpStep: users.totpStep })
    .from(staffAccess)
    .innerJoin(users, eq(users.id, staffAccess.userId))
    .where(eq(staffAccess.utilityId, utility.id))
    .orderBy(users.name)
    .all();
}

export const staffInvitations = (office: Office) =>
  openLinks(office, { kind: "staff", utilityId: office.utility.id });

/** Returns the link's path if it could not be emailed. */
export function inviteStaff(office: Office, email: string, role: StaffRole): string | undefined {
  const { id, name } = office.utility;
  if (staffOf(office).some((member) => member.email === plainEmail(email)))
    throw new Refusal("They are already on the staff.", "email");
  dropLinks(
    office,
    staffInvitations(office).filter((link) => link.email === plainEmail(email)),
  );
  return sendLink(office, email, { kind: "staff", utilityId: id, role, from: name }, "en");
}

export function cancelStaffInvitation(office: Office, id: number): void {
  dropLinks(office, [orNotFound(staffInvitations(office).find((link) => link.id === id))]);
}

/** With no role, takes their access away. Either way their sessions end. */
export function changeRole(office: Office, userId: number, role: StaffRole | undefined): void {
  const staff = staffOf(office);
  const member = orNotFound(staff.find(({ id }) => id === userId));
  if (
    role !== "administrator" &&
    !staff.some((other) => other !== member && other.role === "administrator")
  ) {
    throw new Refusal("Make someone else an administrator first.", "role");
  }
  if (role) return grantAccess(office, member, role);
  office.db
    .delete(staffAccess)
    .where(and(eq(staffAccess.userId, userId), eq(staffAccess.utilityId, office.utility.id)))
    .run();
  endSessions(office, member);
}
