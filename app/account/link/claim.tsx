import { Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { Words } from "@/lib/platform/i18n/words";
import type { AccountScope } from "@/lib/records/auth/access";
import { mayConfirmOwner } from "@/lib/records/auth/owners";
import { peopleOn } from "@/lib/records/auth/people";
import { shareOf } from "@/lib/records/auth/sharing";
import type { User } from "@/lib/records/auth/users";
import { claimAccountAction } from "./actions";

interface ClaimProps {
  words: Words;
  scope: AccountScope;
  user: User;
}

/** How someone who is the customer shows it: by the customer's email, or else through the office. */
export function Claim({ words: { t }, scope: { office, account }, user }: ClaimProps) {
  if (!mayConfirmOwner(office, account.id, user)) return <p>{t("access.claimByPhone")}</p>;
  return (
    <Form action={claimAccountAction} hidden={{ account: account.id }}>
      <p>{t("access.claimByEmail")}</p>
      <Submit look="secondary">{t("access.claim")}</Submit>
    </Form>
  );
}

/** What someone who is not a holder may do, and how to get more. */
export function GuestAccess(props: ClaimProps) {
  const {
    words: { t },
    scope: { office, account },
    user,
  } = props;
  const people = peopleOn(office, account);
  const share = shareOf(account, mustExist(people.find(({ id }) => id === user.id)), people);
  return (
    <Card title={t("access.yours", { share })}>
      <p>{t("access.limits", { name: account.name })}</p>
      {share === "renter" && <p>{t("access.whileRenting")}</p>}
      <Claim {...props} />
    </Card>
  );
}
