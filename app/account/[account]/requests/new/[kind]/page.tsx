import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { NewRequestPage } from "@/components/requests/new-request";
import { ask } from "../../actions";

export const generateMetadata = titled((t) => t("request.title"));

export default async function AskPage({
  params,
}: PageProps<"/account/[account]/requests/new/[kind]">) {
  const holding = await ownAccount(params, "holder");
  const words = await getWords();
  const back = {
    href: `/account/${holding.account.id}/requests`,
    label: words.t("account.requests"),
  };
  return (
    <NewRequestPage
      words={words}
      holding={holding}
      asked={(await params).kind}
      action={ask}
      back={back}
    />
  );
}
