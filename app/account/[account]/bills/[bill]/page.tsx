import { getWords, titled } from "@/app/_doors/language";
import { idFrom, or404 } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { BillView } from "@/components/bill/bill-view";
import { statementOf } from "@/lib/operations/billing/statement";
import { standingOf } from "@/lib/records/standing/standing";

export const generateMetadata = titled((t) => t("entry.bill"));

export default async function BillPage({ params }: PageProps<"/account/[account]/bills/[bill]">) {
  const scope = await ownAccount(params, "view");
  const billId = idFrom((await params).bill);
  const standing = standingOf(scope.office, scope.account);
  const statement = or404(() => statementOf(scope.office, scope.account, billId));
  return (
    <BillView
      words={await getWords(scope.office)}
      scope={scope}
      statement={statement}
      standing={standing}
      base={`/account/${scope.account.id}`}
    />
  );
}
