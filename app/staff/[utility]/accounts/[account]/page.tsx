import { accountFor } from "@/app/_doors/staff";
import { Activity } from "@/components/account/activity";
import { AmountDue } from "@/components/account/amount-due";
import { Card, Columns, Disclosure, Empty, Page } from "@/components/ui/layout";
import { UsageChart } from "@/components/usage/usage-chart";
import { dossierOf } from "@/lib/billing/dossiers";
import { standingOf } from "@/lib/billing/standing";
import { english } from "@/lib/i18n/catalogs";
import { readsAt } from "@/lib/meters/reads";
import { staffPath } from "@/lib/urls";
import { AccountTasks } from "./account-tasks";
import { Details, MeterHistory } from "./details";
import { MeterTasks } from "./meter-tasks";
import { MoneyTasks } from "./money-tasks";
import { NextBill } from "./next-bill";

export const metadata = { title: "Account" };

const RECENT_ENTRIES = 8;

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

  return (
    <Page kicker={`Account ${account.number}`} title={account.name} lead={account.address}>
      <NextBill holding={holding} dossier={dossier} />
      <Columns
        main={
          <>
            <AmountDue
              words={english}
              holding={holding}
              standing={standing}
              base={base}
              kicker="As the resident sees it"
            />
            <Card title="Timeline">
              {entries.length === 0 && <Empty>Bills, payments and fees will appear here.</Empty>}
              <Activity words={english} entries={entries.slice(0, RECENT_ENTRIES)} base={base} />
              {entries.length > RECENT_ENTRIES && (
                <Disclosure summary="Earlier">
                  <Activity words={english} entries={entries.slice(RECENT_ENTRIES)} base={base} />
                </Disclosure>
              )}
            </Card>
            {dossier.history.length > 0 && (
              <Card title="Use">
                <UsageChart words={english} periods={dossier.history.slice(-24)} />
              </Card>
            )}
            <MeterHistory meters={dossier.meters} reads={reads} />
          </>
        }
        side={
          <>
            <MoneyTasks holding={holding} entries={entries} />
            <MeterTasks holding={holding} dossier={dossier} reads={reads} />
            <AccountTasks holding={holding} />
            <Details holding={holding} />
          </>
        }
      />
    </Page>
  );
}
