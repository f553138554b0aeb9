import { queryOf } from "@/app/_doors/params";
import { takeRequest } from "../../../requests/actions";
import { accountFor } from "@/app/_doors/staff";
import { NewRequestPage } from "@/components/requests/new-request";
import { english } from "@/lib/platform/i18n/catalogs";
import { staffPath } from "@/lib/core/urls";

export const metadata = { title: "Take a request" };

export default async function TakeRequestPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/[account]/ask">) {
  const holding = await accountFor("manage_accounts", params);
  const back = {
    href: staffPath(holding.office, "accounts", holding.account.id),
    label: holding.account.name,
  };
  const { kind } = await queryOf(searchParams);
  return (
    <NewRequestPage
      words={english}
      holding={holding}
      asked={kind}
      action={takeRequest}
      back={back}
    />
  );
}
