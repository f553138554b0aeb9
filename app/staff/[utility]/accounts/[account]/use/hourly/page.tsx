import { queryOf } from "@/app/_doors/params";
import { accountFor } from "@/app/_doors/staff";
import { Card, Columns, Empty } from "@/components/ui/layout";
import { Facts, type Fact } from "@/components/ui/lists";
import { BillSoFarCard, HourlyUse, RunningLeaks } from "@/components/usage/hourly-use";
import { billSoFar } from "@/lib/operations/hourly/bill-so-far";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import { seesPrivate } from "@/lib/platform/timeline/privacy";
import { watchOf } from "@/lib/records/intervals/leaks";
import { sourcesOf } from "@/lib/records/intervals/use";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountFrame } from "../../frame";

export const metadata = { title: "Account: hourly use" };

export default async function AccountHourlyPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/[account]/use/hourly">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const sources = sourcesOf(office, account);
  const shown = { words: englishFor(office), office };
  const soFar = billSoFar(office, account, sources);
  const { normalFlow, awayFrom, awayTo } = watchOf(office, account.id) ?? {};
  const told: Fact[] = [
    ["Normal flow", normalFlow && `${english.number(normalFlow)} gallons an hour`],
    // An empty house is nobody's business in the field.
    [
      "Away",
      seesPrivate(office) &&
        awayFrom &&
        awayTo &&
        awayTo >= office.today &&
        english.period({ start: awayFrom, end: awayTo }),
    ],
  ];
  return (
    <AccountFrame scope={scope} standing={standingOf(office, account)}>
      <RunningLeaks {...shown} account={account}>
        {() => null}
      </RunningLeaks>
      {sources.length === 0 ? (
        <Empty>No hourly read has come for this account.</Empty>
      ) : (
        <Columns
          main={<HourlyUse {...shown} sources={sources} query={await queryOf(searchParams)} />}
          side={
            <>
              {soFar && <BillSoFarCard {...shown} soFar={soFar} />}
              {told.some(([, value]) => value) && (
                <Card title="They have told us">
                  <Facts facts={told} />
                </Card>
              )}
            </>
          }
        />
      )}
    </AccountFrame>
  );
}
