import type { StaffRole } from "@/db/schema";

const CLERK = [
  "view",
  "report",
  "read_meters",
  "manage_accounts",
  "bill",
  "collect",
  "advise",
] as const;

const PERMISSIONS = {
  administrator: [...CLERK, "configure"],
  clerk: CLERK,
  field: ["view", "read_meters"],
  read_only: ["view", "report"],
} as const satisfies Record<StaffRole, readonly string[]>;
export type Permission = (typeof PERMISSIONS)[StaffRole][number];

export const STAFF_ROLES = Object.keys(PERMISSIONS) as StaffRole[];

export function permits(role: StaffRole | undefined, permission: Permission): boolean {
  return role !== undefined && PERMISSIONS[role].some((granted) => granted === permission);
}
