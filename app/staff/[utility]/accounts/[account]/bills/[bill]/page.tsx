import { idFrom, or404 } from "@/app/_doors/params";
import { accountFor } from "@/app/_doors/staff";
import { BillView } from "@/components/bill/bill-view";
import { staffPath } from "@/lib/core/urls";
import { statementOf } from "@/lib/operations/billing/statement";
import { englishFor } from "@/lib/platform/i18n/catalogs";
import { standingOf } from "@/lib/records/standing/standing";
import { Corrections } from "./corrections";

export const metadata = { title: "Bill" };

export default async function BillPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/bills/[bill]">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const billId = idFrom((await params).bill);
  const statement = or404(() => statementOf(office, account, billId));
  const base = staffPath(office, "accounts", account.id);
  return (
    <BillView
      standing={standingOf(scope.office, scope.account)}
      words={englishFor(office)}
      scope={scope}
      statement={statement}
      base={base}
      back={{ href: base, label: account.name }}
    >
      <Corrections scope={scope} bill={statement.bill} />
    </BillView>
  );
}
