import { redirect } from "next/navigation";
import { getWords, titled } from "@/app/_doors/language";
import { or404 } from "@/app/_doors/params";
import { publicOffice } from "@/app/_doors/public";
import { WaysToPay } from "@/app/[utility]/pay/ways-to-pay";
import { checkOpenCheckouts } from "@/lib/operations/payments/cards/reconcile";
import { accountWithPass } from "@/lib/operations/payments/online";

export const generateMetadata = titled((t) => t("pay.title"), { isPrivate: true });

export default async function PayWithPassPage({ params }: PageProps<"/[utility]/pay/[pass]">) {
  const office = await publicOffice(params);
  const { pass } = await params;
  const account =
    or404(() => accountWithPass(office, pass)) ?? redirect(`/${office.utility.slug}/pay`);
  await checkOpenCheckouts(office, account.id);
  return <WaysToPay words={await getWords()} scope={{ office, account }} />;
}
