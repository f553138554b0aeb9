import { getWords, titled } from "@/app/_doors/language";
import { ownAccount } from "@/app/_doors/resident";
import { Activity, timelineOf } from "@/components/account/activity";
import { BillList } from "@/components/bill/bill-list";
import { Card, Disclosure, Page } from "@/components/ui/layout";
import { eventsShownTo } from "@/lib/records/auth/access";
import { billsOf } from "@/lib/records/bills/bills";
import { entriesOf } from "@/lib/records/ledger/balances";
import { standingOf } from "@/lib/records/standing/standing";

export const generateMetadata = titled((t) => t("account.billHistory"));

export default async function BillsPage({ params }: PageProps<"/account/[account]/bills">) {
  const scope = await ownAccount(params, "view");
  const { office, account } = scope;
  const words = await getWords(office);
  const standing = standingOf(office, account);
  const entries = entriesOf(office, account.id);
  const base = `/account/${account.id}`;
  return (
    <Page narrow kicker={account.address} title={words.t("account.billHistory")}>
      <Card>
        <BillList
          words={words}
          bills={billsOf(office, account)}
          standing={standing}
          today={office.today}
          base={base}
        />
      </Card>
      {entries.length > 0 && (
        <Card>
          <Disclosure summary={words.t("account.allActivity")}>
            <Activity
              words={words}
              moments={timelineOf(entries, eventsShownTo(scope))}
              ledger={standing.money.ledger}
              base={base}
            />
          </Disclosure>
        </Card>
      )}
    </Page>
  );
}
