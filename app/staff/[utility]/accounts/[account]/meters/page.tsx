import { accountFor } from "@/app/_doors/staff";
import { CapCard } from "@/components/advisories/watering-page";
import { Columns, Empty } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { englishFor } from "@/lib/platform/i18n/catalogs";
import { readersNoteAt } from "@/lib/records/accounts/notes";
import { sourcesOf } from "@/lib/records/intervals/use";
import { readsAt } from "@/lib/records/meters/reads";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountFrame } from "../frame";
import { MeterTasks } from "../meter-tasks";
import { NextBill } from "../next-bill";
import { MeterHistory } from "./history";

export const metadata = { title: "Account: meters" };

export default async function AccountMetersPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/meters">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const inputs = billingInputsOf(office, account.id);
  const reads = readsAt(office, account.locationId);
  const note = readersNoteAt(office, account.locationId);
  return (
    <AccountFrame scope={scope} standing={standingOf(office, account)}>
      <NextBill scope={scope} inputs={inputs} />
      {account.isPending ? (
        <Empty>Service has not started. Nothing is read or billed until it does.</Empty>
      ) : (
        <Columns
          main={
            <>
              {note && (
                <Notice tone="plain" title="For the meter reader">
                  {note}
                </Notice>
              )}
              {sourcesOf(office, account).length > 0 && (
                <MoreLink href={staffPath(office, "accounts", account.id, "use", "hourly")}>
                  Use, hour by hour
                </MoreLink>
              )}
              <MeterHistory meters={inputs.meters} reads={reads} />
              <CapCard words={englishFor(office)} office={office} account={account} />
            </>
          }
          side={<MeterTasks scope={{ ...scope, chosenTask: "" }} inputs={inputs} reads={reads} />}
        />
      )}
    </AccountFrame>
  );
}
