import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { PayPage } from "@/app/_site/pay-page";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";

export const generateMetadata = titled((t) => t("pay.title"));

export default async function PayAccountPage({ params }: PageProps<"/account/[account]/pay">) {
  const holding = await ownAccount(params, "pay");
  const words = await getWords();
  await checkOpenCheckouts(holding.office, holding.account.id);
  return (
    <PayPage
      words={words}
      holding={holding}
      back={{ href: `/account/${holding.account.id}`, label: words.t("account.overview") }}
    />
  );
}
