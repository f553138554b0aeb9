import { accountFor } from "@/app/_doors/staff";
import { Activity } from "@/components/account/activity";
import { Card, Page } from "@/components/ui/layout";
import { standingOf } from "@/lib/billing/standing";
import { english } from "@/lib/i18n/catalogs";
import { staffPath } from "@/lib/urls";

export const metadata = { title: "Account" };

export default async function AccountPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]">) {
  const { office, account } = await accountFor("view", params);
  const standing = standingOf(office, account);
  return (
    <Page kicker={`Account ${account.number}`} title={account.name} lead={account.address}>
      <Card
        title={`Balance ${english.money(standing.cents)}`}
        lead={`Bill code ${account.billCode}`}
      >
        <Activity
          words={english}
          entries={standing.entries}
          base={staffPath(office, "accounts", account.id)}
        />
      </Card>
    </Page>
  );
}
