import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { PayPage } from "@/app/[utility]/pay/pay-page";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";

export const generateMetadata = titled((t) => t("pay.title"));

export default async function PayAccountPage({ params }: PageProps<"/account/[account]/pay">) {
  const scope = await ownAccount(params, "pay");
  const words = await getWords();
  await checkOpenCheckouts(scope.office, scope.account.id);
  return (
    <PayPage
      words={words}
      scope={scope}
      back={{ href: `/account/${scope.account.id}`, label: words.t("account.overview") }}
    />
  );
}
