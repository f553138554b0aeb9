import { z } from "zod";
import { grantAccess, officesOf } from "@/lib/auth/access";
import { STAFF_ROLES } from "@/lib/auth/permissions";
import { createUser, hashPassword, userByEmail } from "@/lib/auth/users";
import { readableCode } from "@/lib/codes";
import { audited } from "@/lib/installation/host";
import { Refusal } from "@/lib/refusal";
import { addUtility } from "@/lib/utilities/manage";
import { loadTariff } from "@/lib/utilities/tariff-files";
import { cliHost, cliOffice } from "../office";
import { print, tell } from "../output";

export function utilityAdd(slug: string, options: { tariff: string }): void {
  const { source, tariff } = loadTariff(options.tariff);
  const host = cliHost();
  audited(host, "add utility", { slug }, () => addUtility(host, slug, source));
  tell(`Added ${tariff.name} at /${slug}.`);
}

interface StaffOptions {
  utility: string;
  name?: string;
  role: string;
}

export async function staffAdd(email: string, options: StaffOptions): Promise<void> {
  const role = STAFF_ROLES.find((role) => role === options.role);
  if (!role) throw new Refusal(`The role is one of ${STAFF_ROLES.join(", ")}.`);
  if (!z.email().safeParse(email).success) throw new Refusal(`"${email}" is not an email address.`);

  const office = cliOffice(options.utility);
  const password = readableCode(5);
  const passwordHash = await hashPassword(password);
  const existing = userByEmail(office, email);
  // Anyone can register any address, so a resident's sign-in is never raised to staff.
  if (existing && officesOf(office, existing).length === 0) {
    throw new Refusal(`${email} is a resident's sign-in. Use another address for staff.`);
  }
  audited(office, "add staff", { email, role }, () => {
    const user =
      existing ?? createUser(office, { email, name: options.name ?? email, passwordHash });
    grantAccess(office, user, role);
  });
  tell(
    `${email} can now sign in for ${office.utility.name}${existing ? "." : ", with this password:"}`,
  );
  if (!existing) await print(`${password}\n`);
}
