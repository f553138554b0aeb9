import { z } from "zod";
import { readableCode } from "@/lib/core/codes";
import { Refusal } from "@/lib/core/refusal";
import { audited } from "@/lib/platform/host/host";
import { addUtility } from "@/lib/platform/office/manage";
import { STAFF_ROLES } from "@/lib/platform/office/permissions";
import { loadTariff } from "@/lib/platform/office/tariff-files";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { grantAccess, officesOf } from "@/lib/records/auth/access";
import { makeLink } from "@/lib/records/auth/links";
import { endSessions } from "@/lib/records/auth/sessions";
import { removeTotp } from "@/lib/records/auth/totp";
import { createUser, hashPassword, userByEmail } from "@/lib/records/auth/users";
import { hasAdministrator } from "@/lib/system/setup/set-up";
import { cliHost, cliOffice } from "../office";
import { print, printStatus } from "../output";

export function utilityAdd(slug: string, options: { tariff: string }): void {
  const { source, tariff } = loadTariff(options.tariff);
  const host = cliHost();
  audited(host, "add utility", { slug }, () => addUtility(host, slug, source));
  printStatus(`Added ${tariff.name} at /${slug}.`);
}

interface StaffOptions {
  utility: string;
  name?: string;
  role: string;
}

export async function staffAdd(email: string, options: StaffOptions): Promise<void> {
  const role = STAFF_ROLES.find((role) => role === options.role.replace("-", "_"));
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
      existing ??
      createUser(office, {
        email,
        name: options.name ?? email,
        passwordHash,
        isOperator: role === "administrator" && !hasAdministrator(office),
      });
    grantAccess(office, user, role);
  });
  printStatus(
    `${email} can now sign in for ${office.utility.name}${existing ? "." : ", with this password:"}`,
  );
  if (!existing) await print(`${password}\n`);
}

export async function userReset(
  email: string,
  options: { authenticator?: boolean },
): Promise<void> {
  const host = cliHost();
  const user = userByEmail(host, email);
  if (!user) throw new Refusal(`Nobody signs in as ${email}.`);
  const path = audited(host, "make reset link", { email, ...options }, () => {
    if (options.authenticator) removeTotp(host, user);
    endSessions(host, user);
    return makeLink(host, email, { kind: "reset" });
  });
  printStatus("Give them this link. It works once, for an hour:");
  await print(`${portalUrl(host, path) ?? path}\n`);
}
