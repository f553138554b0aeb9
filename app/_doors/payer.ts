// The door for paying online. A pass comes from a sign-in, a bill code or an application's page.
import { cookies } from "next/headers";
import { z } from "zod";
import { changeAccounts } from "@/lib/operations/collections/review";
import { accountWithPass } from "@/lib/operations/payments/online";
import { audited, liveHost } from "@/lib/platform/host/host";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { openOffice, type Office } from "@/lib/platform/office/office";
import type { Account } from "@/lib/records/accounts/find";
import type { AccountScope } from "@/lib/records/auth/access";
import { limitForm } from "./client";
import { formAction, type Done } from "./form-action";
import { getWords } from "./language";
import { currentUser } from "./session";

const PASS_COOKIE = "pass";

/** The pass that this browser last paid with, if it still opens the account. A receipt offers the rest with it. */
export async function lastPassFor(office: Office, account: Account): Promise<string | undefined> {
  const pass = (await cookies()).get(PASS_COOKIE)?.value;
  return pass && accountWithPass(office, pass)?.id === account.id ? pass : undefined;
}

export function payerAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  work: (scope: AccountScope, input: Input) => Done,
) {
  return formAction(
    "payer",
    async (typed) => {
      const office = openOffice(
        liveHost((await currentUser())?.email ?? "visitor"),
        typed.utility ?? "",
      );
      const input = schema.parse(typed);
      await limitForm(office, name);
      const account = accountWithPass(office, typed.pass ?? "");
      if (!account) throw new ResidentRefusal("passExpired");
      const path = `/${office.utility.slug}/pay/receipt`;
      (await cookies()).set(PASS_COOKIE, typed.pass ?? "", {
        path,
        httpOnly: true,
        sameSite: "lax",
        maxAge: 3600,
      });
      return audited(
        office,
        name,
        { account: account.id },
        () => changeAccounts(office, () => work({ office, account }, input)),
        true,
      );
    },
    getWords,
  );
}
