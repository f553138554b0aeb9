import type { ReactNode } from "react";
import type { Office } from "@/lib/platform/office/office";
import { permits, type Permission } from "@/lib/platform/office/permissions";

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
