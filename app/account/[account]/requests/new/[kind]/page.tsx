import { getWords, titled } from "@/app/_doors/language";
import { queryOf } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { NewRequestPage } from "@/components/requests/new-request";
import { makeRequestAction } from "../../actions";

export const generateMetadata = titled((t) => t("request.title"));

export default async function AskPage({
  params,
  searchParams,
}: PageProps<"/account/[account]/requests/new/[kind]">) {
  const scope = await ownAccount(params, "holder");
  const words = await getWords();
  const back = {
    href: `/account/${scope.account.id}/requests`,
    label: words.t("account.requests"),
  };
  return (
    <NewRequestPage
      words={words}
      scope={scope}
      asked={(await params).kind}
      bill={(await queryOf(searchParams)).bill}
      action={makeRequestAction}
      back={back}
    />
  );
}
