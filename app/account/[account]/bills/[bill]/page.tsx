import { getWords, titled } from "@/app/_doors/language";
import { idFrom, or404 } from "@/app/_doors/params";
import { ownAccount } from "@/app/_doors/resident";
import { BillView } from "@/components/bill/bill-view";
import { standingOf } from "@/lib/records/standing/standing";
import { statementOf } from "@/lib/operations/billing/statement";

export const generateMetadata = titled((t) => t("entry.bill"));

export default async function BillPage({ params }: PageProps<"/account/[account]/bills/[bill]">) {
  const holding = await ownAccount(params, "view");
  const billId = idFrom((await params).bill);
  const standing = standingOf(holding.office, holding.account);
  const statement = or404(() => statementOf(holding.office, holding.account, billId, standing));
  return (
    <BillView
      words={await getWords(holding.office)}
      holding={holding}
      statement={statement}
      standing={standing}
      base={`/account/${holding.account.id}`}
    />
  );
}
