import { accountFor } from "@/app/_doors/staff";
import { Activity, timelineOf } from "@/components/account/activity";
import { AmountDue } from "@/components/account/amount-due";
import { HeldMoney } from "@/components/account/held";
import { CapCard } from "@/components/advisories/watering-page";
import { Schedule } from "@/components/requests/schedule";
import { OfficeForm } from "@/components/staff/office-form";
import { ButtonLink } from "@/components/ui/button";
import { Card, Columns, Disclosure, Empty, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { UsageChart } from "@/components/usage/usage-chart";
import { staffPath } from "@/lib/core/urls";
import { applicationFor } from "@/lib/operations/applications/applications";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { upgradeFindings } from "@/lib/operations/collections/upgrade-review";
import { notesOf } from "@/lib/operations/service/edit";
import { withLayers } from "@/lib/operations/usage/tiers";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { entriesOf } from "@/lib/records/ledger/balances";
import { readsAt } from "@/lib/records/meters/reads";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountTasks } from "./account-tasks";
import { CollectionTasks } from "./collection-tasks";
import { Details, MeterHistory } from "./details";
import { MeterTasks } from "./meter-tasks";
import { acceptUpgradeAction } from "./money-actions";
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
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const standing = standingOf(office, account);
  const inputs = billingInputsOf(office, account.id);
  const reads = readsAt(office, account.locationId);
  const base = staffPath(office, "accounts", account.id);
  const entries = entriesOf(office, account.id);
  const findings = upgradeFindings(office).find(
    ({ accountId }) => accountId === account.id,
  )?.findings;
  const moments = timelineOf(entries, eventsOf(office, { accountId: account.id }));
  const application = applicationFor(office, account.id);

  const collections = <CollectionTasks scope={scope} standing={standing} />;
  const notes = notesOf(office, account);
  const isUrgent = standing.overdueCents > 0 || standing.shutoff;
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
      {findings && (
        <Notice tone="warn" title="The upgraded rules see this account differently">
          <p>{findings}</p>
          <OfficeForm
            office={office}
            action={acceptUpgradeAction}
            hidden={{ account: account.id }}
            submit="Apply the rules"
            look="secondary"
          />
        </Notice>
      )}
      {notes && (
        <Notice tone="plain" title="Notes">
          <p className="whitespace-pre-line">{notes}</p>
        </Notice>
      )}
      <NextBill scope={scope} inputs={inputs} />
      <Columns
        main={
          <>
            <AmountDue words={english} scope={scope} standing={standing} base={base} forStaff />
            {standing.plan && (
              <Schedule
                words={english}
                title="Payment plan"
                installments={standing.plan.installments}
              />
            )}
            <CapCard words={englishFor(office)} office={office} account={account} />
            <Card title="Timeline">
              {moments.length === 0 && (
                <Empty>Bills, payments and decisions will appear here.</Empty>
              )}
              <Activity
                words={english}
                moments={moments.slice(0, RECENT)}
                base={base}
                ledger={standing.money.ledger}
              />
              {moments.length > RECENT && (
                <Disclosure summary="Earlier">
                  <Activity
                    words={english}
                    moments={moments.slice(RECENT)}
                    base={base}
                    ledger={standing.money.ledger}
                  />
                </Disclosure>
              )}
            </Card>
            {inputs.history.some(({ unmetered }) => !unmetered) && (
              <Card title="Use">
                <UsageChart
                  words={englishFor(office)}
                  periods={withLayers(office, inputs.history.slice(-24))}
                />
              </Card>
            )}
            {!account.isPending && <MeterHistory meters={inputs.meters} reads={reads} />}
          </>
        }
        side={
          <>
            {isUrgent && collections}
            <PaymentTasks scope={scope} entries={entries} />
            <MoneyTasks scope={scope} entries={entries} />
            {!account.isPending && <MeterTasks scope={scope} inputs={inputs} reads={reads} />}
            <AccountRequests scope={scope} />
            {!account.isPending && <AccountTasks scope={scope} />}
            <RationingTasks scope={scope} />
            {!isUrgent && collections}
            <HeldMoney words={english} office={office} standing={standing} />
            <Details scope={scope} notes={notes} />
          </>
        }
      />
    </Page>
  );
}
