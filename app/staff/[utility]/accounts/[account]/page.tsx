import { queryOf } from "@/app/_doors/params";
import { accountFor } from "@/app/_doors/staff";
import { Schedule } from "@/components/requests/schedule";
import { OfficeForm } from "@/components/staff/office-form";
import { Card, Empty } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { upgradeFindings } from "@/lib/operations/collections/upgrade-review";
import { english } from "@/lib/platform/i18n/catalogs";
import { entriesOf } from "@/lib/records/ledger/balances";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountFrame } from "./frame";
import { LedgerTable } from "./ledger";
import { acceptUpgradeAction } from "./money-actions";

export const metadata = { title: "Account" };

const RECENT = 12;

export default async function AccountPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/[account]">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const standing = standingOf(office, account);
  const entries = entriesOf(office, account.id);
  const shown = (await queryOf(searchParams)).all ? entries : entries.slice(0, RECENT);
  const findings = upgradeFindings(office).find(
    ({ accountId }) => accountId === account.id,
  )?.findings;
  return (
    <AccountFrame scope={scope} standing={standing} entries={entries}>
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
      <Card>
        {entries.length === 0 ? (
          <Empty>Bills and payments will appear here.</Empty>
        ) : (
          <LedgerTable
            entries={shown}
            standing={standing}
            base={staffPath(office, "accounts", account.id)}
          />
        )}
        {shown.length < entries.length && (
          <MoreLink href="?all=yes" scroll={false}>
            Show all {english.number(entries.length)} entries
          </MoreLink>
        )}
      </Card>
      {standing.plan && (
        <Schedule words={english} title="Payment plan" installments={standing.plan.installments} />
      )}
    </AccountFrame>
  );
}
