const PERMISSIONS = {
  administrator: [
    "view",
    "read_meters",
    "manage_accounts",
    "bill",
    "collect",
    "advise",
    "configure",
  ],
  clerk: ["view", "read_meters", "manage_accounts", "bill", "collect", "advise"],
} as const;

export type StaffRole = keyof typeof PERMISSIONS;
export type Permission = (typeof PERMISSIONS)[StaffRole][number];

export const STAFF_ROLES = Object.keys(PERMISSIONS) as StaffRole[];

export function permits(role: StaffRole, permission: Permission): boolean {
  return PERMISSIONS[role].some((granted) => granted === permission);
}
