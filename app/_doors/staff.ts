// The door for staff, who see only the utilities where they hold the permission asked for.
import "server-only";
import { redirect } from "next/navigation";
import { cache } from "react";
import { z } from "zod";
import { changeAccounts } from "@/lib/operations/collections/review";
import { confirmedCorrection } from "@/lib/operations/corrections/preview";
import { audited } from "@/lib/platform/host/host";
import type { Office } from "@/lib/platform/office/office";
import type { Permission } from "@/lib/platform/office/permissions";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import { accountById } from "@/lib/records/accounts/find";
import { staffOffice, withoutCode, type AccountScope } from "@/lib/records/auth/access";
import { hasTotp } from "@/lib/records/auth/totp";
import { formAction, type Done } from "./form-action";
import { idFrom, or404 } from "./params";
import { signedIn } from "./resident";
import { confirmed, id } from "./staff-fields";

const enter = cache(async (slug: string, permission: Permission): Promise<Office> => {
  const { host, user } = await signedIn();
  const office = or404(() => staffOffice(host, user, slug, permission));
  if (office.utility.settings.requiresTotp && !hasTotp(host, user)) redirect("/account/security");
  return office;
});

export async function officeFor(permission: Permission, params: Promise<{ utility: string }>) {
  return enter((await params).utility, permission);
}

export async function accountFor(
  permission: Permission,
  params: Promise<{ utility: string; account: string }>,
): Promise<AccountScope> {
  const office = await officeFor(permission, params);
  const id = idFrom((await params).account);
  const account = or404(() => accountById(office, id));
  return {
    office,
    account: seesPrivate(office) ? account : withoutCode(account),
  };
}

/** What a form accepts may depend on the tariff. */
type Schema<Input> = z.ZodType<Input> | ((office: Office) => z.ZodType<Input>);

const schemaFor = <Input>(office: Office, schema: Schema<Input>) =>
  typeof schema === "function" ? schema(office) : schema;

/** Permit, validate, then work, review the accounts changed and audit in one transaction. */
export function staffAction<Input>(
  name: string,
  permission: Permission,
  schema: Schema<Input>,
  work: (office: Office, input: Input) => Done,
) {
  return formAction(permission, async (typed) => {
    const office = await enter(typed.utility ?? "", permission);
    const input = schemaFor(office, schema).parse(typed);
    return audited(
      office,
      name,
      input,
      () => changeAccounts(office, () => work(office, input)),
      permission === "collect",
    );
  });
}

/** A staff action on the account that the form names, which must be this utility's. */
export function accountAction<Input>(
  name: string,
  permission: Permission,
  schema: Schema<Input>,
  work: (scope: AccountScope, input: Input) => Done,
) {
  const withAccount = (office: Office) => z.object({ account: id }).and(schemaFor(office, schema));
  return staffAction(name, permission, withAccount, (office, input) =>
    work({ office, account: accountById(office, input.account) }, input),
  );
}

/** An account action that first shows what it would do to the balance, and does it once that is confirmed. */
export function correctionAction<Input extends object>(
  name: string,
  permission: Permission,
  schema: Schema<Input>,
  work: (scope: AccountScope, input: Input) => string | undefined,
) {
  const confirmable = (office: Office) => z.object({ confirmed }).and(schemaFor(office, schema));
  return accountAction(name, permission, confirmable, (scope, input) => ({
    message: `Done. ${confirmedCorrection(scope.office, scope.account, input, () => work(scope, input))}`,
  }));
}
