import { queryOf } from "@/app/_doors/params";
import { accountFor } from "@/app/_doors/staff";
import { NewRequestPage } from "@/components/requests/new-request";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { takeRequestAction } from "../../../requests/actions";

export const metadata = { title: "Take a request" };

export default async function TakeRequestPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/[account]/ask">) {
  const scope = await accountFor("manage_accounts", params);
  const back = {
    href: staffPath(scope.office, "accounts", scope.account.id),
    label: scope.account.name,
  };
  const { kind } = await queryOf(searchParams);
  return (
    <NewRequestPage
      words={english}
      scope={scope}
      asked={kind}
      action={takeRequestAction}
      back={back}
    />
  );
}
