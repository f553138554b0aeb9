import { accountFor } from "@/app/_doors/staff";
import { BillList } from "@/components/bill/bill-list";
import { Card, Columns, Empty } from "@/components/ui/layout";
import { UsageChart } from "@/components/usage/usage-chart";
import { staffPath } from "@/lib/core/urls";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { withLayers } from "@/lib/operations/usage/tiers";
import { englishFor } from "@/lib/platform/i18n/catalogs";
import { billsOf } from "@/lib/records/bills/bills";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountFrame } from "../frame";
import { NextBill } from "../next-bill";

export const metadata = { title: "Account: bills" };

export default async function AccountBillsPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/bills">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const [words, standing] = [englishFor(office), standingOf(office, account)];
  const inputs = billingInputsOf(office, account.id);
  const bills = billsOf(office, account);
  return (
    <AccountFrame scope={scope} standing={standing}>
      <NextBill scope={scope} inputs={inputs} />
      <Columns
        main={
          <Card title="Bills" lead="Open one to print or correct it.">
            {bills.length === 0 ? (
              <Empty>The first bill follows the first read.</Empty>
            ) : (
              <BillList
                words={words}
                bills={bills}
                standing={standing}
                today={office.today}
                base={staffPath(office, "accounts", account.id)}
              />
            )}
          </Card>
        }
        side={
          inputs.history.some(({ unmetered }) => !unmetered) && (
            <Card title="Use">
              <UsageChart words={words} periods={withLayers(office, inputs.history.slice(-13))} />
            </Card>
          )
        }
      />
    </AccountFrame>
  );
}
