import { Download, FileText, Gauge } from "lucide-react";
import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { Card, Columns, Disclosure, Empty, Page, Row } from "@/components/ui/layout";
import { DailyUse } from "@/components/usage/daily-use";
import { UsageChart, UsageTable } from "@/components/usage/usage-chart";
import { YearOnYear } from "@/components/usage/year-on-year";
import { usageHistory } from "@/lib/operations/billing/usage-history";
import { withLayers } from "@/lib/operations/usage/tiers";
import { yearsBilled } from "@/lib/operations/usage/year";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { billsOf } from "@/lib/records/bills/bills";
import { sourcesOf } from "@/lib/records/intervals/use";
import { currentMeters } from "@/lib/records/meters/swap";

export const generateMetadata = titled((t) => t("account.useOverTime"));

export default async function UsePage({ params }: PageProps<"/account/[account]/use">) {
  const scope = await ownAccount(params, "view");
  const { office, account } = scope;
  const words = await getWords(office);
  const { t } = words;
  const base = `/account/${account.id}`;
  const periods = withLayers(office, usageHistory(office, account, 24));
  const latest = periods.at(-1);
  const isUnmetered = !account.isPending && currentMeters(office, account.locationId).length === 0;
  const statements = yearsBilled(billsOf(office, account)).map((year) => (
    <FileLink key={year} href={`${base}/years/${year}`}>
      <FileText size={18} /> {t("use.statement", { year: String(year) })}
    </FileLink>
  ));
  const readNow = !isUnmetered && !lastDayOfService(account) && !account.isPending && (
    <ButtonLink href={`${base}/use/now`}>
      <Gauge size={18} /> {t("use.readNow")}
    </ButtonLink>
  );
  const hourly = sourcesOf(office, account).length > 0 && (
    <ButtonLink href={`${base}/use/hourly`}>
      <Gauge size={18} /> {t("hourly.open")}
    </ButtonLink>
  );

  return (
    <Page kicker={account.address} title={t("account.useOverTime")} actions={hourly || readNow}>
      {latest ? (
        <Columns
          main={
            <>
              <Card title={t("account.chart")}>
                <UsageChart words={words} periods={periods} />
                <Disclosure summary={t("use.figures")}>
                  <UsageTable words={words} periods={periods} />
                </Disclosure>
              </Card>
              <YearOnYear words={words} periods={periods} />
            </>
          }
          side={
            <>
              <DailyUse words={words} scope={scope} latest={latest} />
              <Card title={t("use.leakTitle")}>
                <p>{t("use.leakCheck")}</p>
              </Card>
              <Card title={t("use.downloads")}>
                <div className="grid gap-2">
                  <FileLink href={`${base}/use/csv`}>
                    <Download size={18} /> {t("use.csv")}
                  </FileLink>
                  {statements}
                </div>
              </Card>
            </>
          }
        />
      ) : (
        <>
          <Empty>{t(isUnmetered ? "use.noMeter" : "account.noBills")}</Empty>
          {statements.length > 0 && <Row>{statements}</Row>}
        </>
      )}
    </Page>
  );
}
