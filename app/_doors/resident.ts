// The door for residents, who see only the accounts linked to their sign-in.
import "server-only";
import { redirect } from "next/navigation";
import { cache } from "react";
import { z } from "zod";
import type { Access } from "@/db/schema";
import type { Locale } from "@/lib/core/locales";
import { withQuery } from "@/lib/core/urls";
import { changeAccounts } from "@/lib/operations/collections/review";
import { audited, liveHost, type Host } from "@/lib/platform/host/host";
import { accountScopeOf, type AccountScope } from "@/lib/records/auth/access";
import { confirmPassword } from "@/lib/records/auth/credentials";
import { countTry } from "@/lib/records/auth/limits";
import type { User } from "@/lib/records/auth/users";
import { askedPage, limitForm } from "./client";
import { formAction, type Done } from "./form-action";
import { getWords } from "./language";
import { idFrom, or404 } from "./params";
import { currentUser } from "./session";

export interface SignedIn {
  host: Host;
  user: User;
}

export async function signedIn(): Promise<SignedIn> {
  const user =
    (await currentUser()) ?? redirect(withQuery("/sign-in", { next: await askedPage() }));
  return { host: liveHost(user.email), user };
}

/** A page and its layout ask the same, and are answered once. */
const open = cache(async (account: string, need: Access): Promise<AccountScope> => {
  const { host, user } = await signedIn();
  return or404(() => accountScopeOf(host, user, idFrom(account), need));
});

export async function ownAccount(
  params: Promise<{ account: string }>,
  need: Access,
): Promise<AccountScope> {
  return open((await params).account, need);
}

/** An action on the resident's sign-in itself. Its input may hold a bill code, so is not audited. */
export function residentAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  work: (session: SignedIn, input: Input) => Done,
) {
  return formAction(
    "resident",
    async (typed) => {
      const session = await signedIn();
      const input = schema.parse(typed);
      await limitForm(session.host, name);
      await countTry(session.host, "anywhere", [name, session.user.email]);
      return audited(session.host, name, null, () => work(session, input));
    },
    getWords,
  );
}

/** A change to how someone signs in, which needs their password again. Slow hashing is done first, and the change that it returns is audited. */
export function credentialAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  prepare: (session: SignedIn, input: Input, language: Locale) => Promise<() => Done>,
) {
  return formAction(
    "resident",
    async (typed) => {
      const session = await signedIn();
      const input = schema.parse(typed);
      await confirmPassword(session.host, session.user, typed.currentPassword ?? "");
      return audited(
        session.host,
        name,
        null,
        await prepare(session, input, (await getWords()).locale),
      );
    },
    getWords,
  );
}

/** An action on the account that the form names, which must be linked to this sign-in. */
export function holderAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  work: (scope: AccountScope, input: Input, holder: User) => Done,
) {
  return formAction(
    "holder",
    async (typed) => {
      const scope = await ownAccount(Promise.resolve({ account: typed.account ?? "" }), "holder");
      const { user } = await signedIn();
      const input = schema.parse(typed);
      await countTry(scope.office, "form", [name, scope.office.actor]);
      return audited(
        scope.office,
        name,
        { account: scope.account.id },
        () => changeAccounts(scope.office, () => work(scope, input, user)),
        true,
      );
    },
    getWords,
  );
}
