// The door for staff, who see only the utilities where they hold the permission asked for.
import "server-only";
import { z } from "zod";
import { accountById } from "@/lib/accounts/find";
import { staffOffice, type Holding } from "@/lib/auth/access";
import type { Permission } from "@/lib/auth/permissions";
import { audited } from "@/lib/installation/host";
import type { Office } from "@/lib/utilities/office";
import { formAction, type Done } from "./form-action";
import { idFrom, or404 } from "./params";
import { signedIn } from "./resident";
import { id } from "./staff-fields";

async function enter(slug: string, permission: Permission): Promise<Office> {
  const { host, user } = await signedIn();
  return or404(() => staffOffice(host, user, slug, permission));
}

export async function officeFor(permission: Permission, params: Promise<{ utility: string }>) {
  return enter((await params).utility, permission);
}

export async function accountFor(
  permission: Permission,
  params: Promise<{ utility: string; account: string }>,
): Promise<Holding> {
  const office = await officeFor(permission, params);
  const id = idFrom((await params).account);
  return { office, account: or404(() => accountById(office, id)) };
}

/** What a form accepts may depend on the tariff. */
type Schema<Input> = z.ZodType<Input> | ((office: Office) => z.ZodType<Input>);

const schemaFor = <Input>(office: Office, schema: Schema<Input>) =>
  typeof schema === "function" ? schema(office) : schema;

/** Permit, validate, then work and audit in one transaction. */
export function staffAction<Input>(
  name: string,
  permission: Permission,
  schema: Schema<Input>,
  work: (office: Office, input: Input) => Done,
) {
  return formAction(async (typed) => {
    const office = await enter(typed.utility ?? "", permission);
    const input = schemaFor(office, schema).parse(typed);
    return audited(office, name, input, () => work(office, input), permission === "collect");
  });
}

/** A staff action on the account that the form names, which must be this utility's. */
export function accountAction<Input>(
  name: string,
  permission: Permission,
  schema: Schema<Input>,
  work: (holding: Holding, input: Input) => Done,
) {
  const withAccount = (office: Office) => z.object({ account: id }).and(schemaFor(office, schema));
  return staffAction(name, permission, withAccount, (office, input) =>
    work({ office, account: accountById(office, input.account) }, input),
  );
}
