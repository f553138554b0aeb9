import type { ReactNode } from "react";
import { permits, type Permission } from "@/lib/auth/permissions";
import type { Office } from "@/lib/utilities/office";

/** Hides a way in that this member of staff would be refused. The door, not this, is the guard. */
export function Only({
  office,
  may,
  children,
}: {
  office: Office;
  may: Permission;
  children: ReactNode;
}) {
  return permits(office.role, may) && children;
}
