import { getWords, titled } from "@/app/_doors/language";
import { ownAccount, signedIn } from "@/app/_doors/resident";
import { Activity, timelineOf } from "@/components/account/activity";
import { AmountDue } from "@/components/account/amount-due";
import { HeldMoney } from "@/components/account/held";
import { RateChange } from "@/components/account/rate-change";
import { OpenAdvisories } from "@/components/advisories/advisory-notice";
import { CapCard } from "@/components/advisories/watering-page";
import { WateringToday } from "@/components/advisories/watering-today";
import { Schedule } from "@/components/requests/schedule";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { RunningLeaks } from "@/components/usage/hourly-use";
import { UsageChart } from "@/components/usage/usage-chart";
import { gallonsADay } from "@/lib/operations/billing/usage-chart";
import { usageHistory } from "@/lib/operations/billing/usage-history";
import { holdingsOf, needsAttention } from "@/lib/operations/collections/holdings";
import { withLayers } from "@/lib/operations/usage/tiers";
import { lastDayOfService } from "@/lib/records/accounts/pauses";
import { accountsOf, eventsShownTo } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import { sourcesOf } from "@/lib/records/intervals/use";
import { entriesOf } from "@/lib/records/ledger/balances";
import { currentMeters } from "@/lib/records/meters/swap";
import { standingOf } from "@/lib/records/standing/standing";
import { houseNumberIn } from "@/lib/rules/watering";

export const generateMetadata = titled((t) => t("site.myAccount"));

const MOST_LISTED = 4;

export default async function AccountHome({ params }: PageProps<"/account/[account]">) {
  const scope = await ownAccount(params, "view");
  const { office, account } = scope;
  const { host, user } = await signedIn();
  const words = await getWords(office);
  const { t, number } = words;
  const base = `/account/${account.id}`;
  const standing = standingOf(office, account);
  const entries = entriesOf(office, account.id);
  const periods = withLayers(office, usageHistory(office, account, 13));
  const latest = periods.at(-1);
  const isMetered = currentMeters(office, account.locationId).length > 0;
  const isHourly = sourcesOf(office, account).length > 0;
  const linked = accountsOf(host, user);
  const others =
    linked.length > 1
      ? holdingsOf(host, user).filter((other) => other.scope.account.id !== account.id)
      : [];
  const urgent = others.filter(needsAttention).length;

  const use = latest ? (
    <Card
      title={t("account.useOverTime")}
      lead={t("account.latestUse", {
        gallons: number(latest.usage),
        daily: number(gallonsADay(latest)),
      })}
    >
      <UsageChart words={words} periods={periods} />
      <div className="flex flex-wrap gap-x-6">
        <MoreLink href={`${base}/use`}>{t("account.allUse")}</MoreLink>
        {isHourly && <MoreLink href={`${base}/use/hourly`}>{t("hourly.open")}</MoreLink>}
        {!isHourly && isMetered && !lastDayOfService(account) && (
          <MoreLink href={`${base}/use/now`}>{t("use.readNow")}</MoreLink>
        )}
      </div>
    </Card>
  ) : (
    billsOf(office, account).length === 0 && <Empty>{t("account.noBills")}</Empty>
  );

  return (
    <Page kicker={t("account.number", { number: account.number })} title={account.address}>
      {urgent > 0 && (
        <Notice tone="warn" title={t("account.othersUrgent", { count: urgent })}>
          <MoreLink href="/account">{t("account.allAccounts", { count: linked.length })}</MoreLink>
        </Notice>
      )}
      <Columns
        sideFirst
        side={
          <>
            <AmountDue words={words} scope={scope} standing={standing} base={base} />
            {!account.closedOn && (
              <>
                <RunningLeaks words={words} office={office} account={account}>
                  {() => <MoreLink href={`${base}/use/hourly`}>{t("hourly.open")}</MoreLink>}
                </RunningLeaks>
                <OpenAdvisories words={words} office={office} account={account} />
                <WateringToday
                  words={words}
                  office={office}
                  place={{ house: houseNumberIn(account.address) }}
                  href={`${base}/watering`}
                />
                <CapCard words={words} office={office} account={account} />
              </>
            )}
          </>
        }
        main={
          <>
            {standing.plan && (
              <Schedule
                words={words}
                title={t("account.plan")}
                installments={standing.plan.installments}
              />
            )}
            <RateChange words={words} scope={scope} />
            {use}
            {entries.length > 0 && (
              <Card title={t("account.activity")}>
                <Activity
                  words={words}
                  moments={timelineOf(entries, eventsShownTo(scope)).slice(0, 4)}
                  base={base}
                />
                <MoreLink href={`${base}/bills`}>{t("account.allBills")}</MoreLink>
              </Card>
            )}
            <HeldMoney words={words} office={office} standing={standing} />
            <Card title={t("account.switch")}>
              <ul>
                {others.slice(0, MOST_LISTED).map(({ scope: { account: other } }) => (
                  <li key={other.id}>
                    <MoreLink href={`/account/${other.id}`}>{other.address}</MoreLink>
                  </li>
                ))}
                {others.length > 0 && (
                  <li>
                    <MoreLink href="/account">
                      {t("account.allAccounts", { count: linked.length })}
                    </MoreLink>
                  </li>
                )}
                <li>
                  <MoreLink href="/account/link">{t("account.manage")}</MoreLink>
                </li>
              </ul>
            </Card>
          </>
        }
      />
    </Page>
  );
}
