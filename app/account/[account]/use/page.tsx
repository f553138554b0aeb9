import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { Card, Empty, Page } from "@/components/ui/layout";
import { UsageChart, UsageTable } from "@/components/usage/usage-chart";
import { usageHistory } from "@/lib/billing/usage-history";

export const generateMetadata = titled((t) => t("account.useOverTime"));

export default async function UsePage({ params }: PageProps<"/account/[account]/use">) {
  const { office, account } = await ownAccount(params);
  const words = await getWords(office);
  const periods = usageHistory(office, account, 24);
  return (
    <Page kicker={account.address} title={words.t("account.useOverTime")}>
      {periods.length === 0 ? (
        <Empty>{words.t("account.noBills")}</Empty>
      ) : (
        <Card title={words.t("account.chart")}>
          <UsageChart words={words} periods={periods} />
          <UsageTable words={words} periods={periods} />
        </Card>
      )}
    </Page>
  );
}
