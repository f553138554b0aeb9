// From an empty data folder to a first bill.
import { eq } from "drizzle-orm";
import { transaction } from "@/db/connection";
import { staffAccess } from "@/db/schema";
import {
  addUtilityWithTariffDraft,
  borrowed,
  startingTariff,
} from "@/lib/operations/rate-changes/tariff-drafts";
import type { Host } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { allOffices } from "@/lib/platform/office/office";
import { grantAccess } from "@/lib/records/auth/access";
import { dropLinks, makeLink, openLinks, spendLink } from "@/lib/records/auth/links";
import { createUser, type User } from "@/lib/records/auth/users";

export function hasAdministrator({ db }: Host): boolean {
  return (
    db.select().from(staffAccess).where(eq(staffAccess.role, "administrator")).get() !== undefined
  );
}

/** A new link each time, in place of any before it. Nothing, once there is an administrator. */
export function setUpLink(host: Host): string | undefined {
  return transaction(host.db, () => {
    dropLinks(host, openLinks(host, { kind: "set_up" }));
    return hasAdministrator(host) ? undefined : makeLink(host, "", { kind: "set_up" });
  });
}

export interface FirstUtility {
  name: string;
  slug: string;
  /** `blank` or a bundled tariff. */
  from: string;
}

/** Makes the operator, who administers every utility that there is. */
export function setUp(
  host: Host,
  token: string,
  person: { name: string; email: string; passwordHash: string },
  first?: FirstUtility,
): User {
  spendLink(host, token, "set_up");
  if (hasAdministrator(host)) throw new ResidentRefusal("linkExpired");
  const user = createUser(host, { ...person, isOperator: true });
  if (first)
    addUtilityWithTariffDraft(
      host,
      user,
      first.slug,
      borrowed({ name: first.name }, startingTariff(first.from, first.name)),
    );
  for (const office of allOffices(host)) grantAccess(office, user, "administrator");
  return user;
}
