import { WaysToPay } from "@/app/[utility]/pay/ways-to-pay";
import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";
import { passFor } from "@/lib/operations/payments/online";

export const generateMetadata = titled((t) => t("pay.title"));

export default async function PayAccountPage({ params }: PageProps<"/account/[account]/pay">) {
  const scope = await ownAccount(params, "pay");
  const words = await getWords();
  await checkOpenCheckouts(scope.office, scope.account.id);
  return (
    <WaysToPay
      words={words}
      scope={scope}
      pass={passFor(scope.office, scope.account)}
      back={{ href: `/account/${scope.account.id}`, label: words.t("account.overview") }}
    />
  );
}
