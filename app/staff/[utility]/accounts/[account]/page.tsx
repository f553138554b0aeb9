import { accountFor } from "@/app/_doors/staff";
import { Activity, timelineOf } from "@/components/account/activity";
import { AmountDue } from "@/components/account/amount-due";
import { HeldMoney } from "@/components/account/held";
import { Schedule } from "@/components/account/schedule";
import { CapCard } from "@/components/advisories/watering-page";
import { ButtonLink } from "@/components/ui/button";
import { Card, Columns, Disclosure, Empty, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { UsageChart } from "@/components/usage/usage-chart";
import { applicationFor } from "@/lib/operations/applications/applications";
import { dossierOf } from "@/lib/operations/billing/dossiers";
import { standingOf } from "@/lib/records/standing/standing";
import { shutoffOf } from "@/lib/operations/collections/shutoffs";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { readsAt } from "@/lib/records/meters/reads";
import { eventsOf } from "@/lib/platform/timeline/events";
import { staffPath } from "@/lib/core/urls";
import { withLayers } from "@/lib/operations/usage/tiers";
import { AccountTasks } from "./account-tasks";
import { CollectionTasks } from "./collection-tasks";
import { Details, MeterHistory } from "./details";
import { MeterTasks } from "./meter-tasks";
import { MoneyTasks } from "./money-tasks";
import { NextBill } from "./next-bill";
import { PaymentTasks } from "./payment-tasks";
import { RationingTasks } from "./rationing-tasks";
import { AccountRequests } from "./requests";

export const metadata = { title: "Account" };

const RECENT = 8;

export default async function AccountPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]">) {
  const holding = await accountFor("view", params);
  const { office, account } = holding;
  const standing = standingOf(office, account);
  const dossier = dossierOf(office, account.id);
  const reads = readsAt(office, account.locationId);
  const base = staffPath(office, "accounts", account.id);
  const { entries } = standing;
  const moments = timelineOf(entries, eventsOf(office, { accountId: account.id }));
  const application = applicationFor(office, account.id);

  const collections = <CollectionTasks holding={holding} standing={standing} />;
  const isUrgent = standing.overdueCents > 0 || shutoffOf(office, account.id);
  return (
    <Page
      kicker={`Account ${account.number}`}
      title={account.name}
      lead={account.address}
      actions={
        application && (
          <ButtonLink look="secondary" href={staffPath(office, "applications", application.id)}>
            See the application
          </ButtonLink>
        )
      }
    >
      {account.isPending && (
        <Notice title="Service has not started">Nothing is billed until it does.</Notice>
      )}
      <NextBill holding={holding} dossier={dossier} />
      <Columns
        main={
          <>
            <AmountDue words={english} holding={holding} standing={standing} base={base} forStaff />
            {standing.plan && (
              <Schedule
                words={english}
                title="Payment plan"
                instalments={standing.plan.instalments}
              />
            )}
            <CapCard words={englishFor(office)} office={office} account={account} />
            <Card title="Timeline">
              {moments.length === 0 && (
                <Empty>Bills, payments and decisions will appear here.</Empty>
              )}
              <Activity words={english} moments={moments.slice(0, RECENT)} base={base} />
              {moments.length > RECENT && (
                <Disclosure summary="Earlier">
                  <Activity words={english} moments={moments.slice(RECENT)} base={base} />
                </Disclosure>
              )}
            </Card>
            {dossier.history.length > 0 && (
              <Card title="Use">
                <UsageChart
                  words={englishFor(office)}
                  periods={withLayers(office, dossier.history.slice(-24))}
                />
              </Card>
            )}
            {!account.isPending && <MeterHistory meters={dossier.meters} reads={reads} />}
          </>
        }
        side={
          <>
            {isUrgent && collections}
            <PaymentTasks holding={holding} entries={entries} />
            <MoneyTasks holding={holding} entries={entries} />
            {!account.isPending && <MeterTasks holding={holding} dossier={dossier} reads={reads} />}
            <AccountRequests holding={holding} />
            {!account.isPending && <AccountTasks holding={holding} />}
            <RationingTasks holding={holding} />
            {!isUrgent && collections}
            <HeldMoney words={english} office={office} standing={standing} />
            <Details holding={holding} />
          </>
        }
      />
    </Page>
  );
}
