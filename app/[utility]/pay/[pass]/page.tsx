import { WaysToPay } from "@/app/[utility]/pay/ways-to-pay";
import { passScope } from "@/app/[utility]/pay/with-pass";
import { getWords, titled } from "@/app/_doors/language";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";

export const generateMetadata = titled((t) => t("pay.title"), { isPrivate: true });

export default async function PayWithPassPage({ params }: PageProps<"/[utility]/pay/[pass]">) {
  const { pass, ...scope } = await passScope(params);
  await checkOpenCheckouts(scope.office, scope.account.id);
  return <WaysToPay words={await getWords()} scope={scope} pass={pass} />;
}
