import { accountFor } from "@/app/_doors/staff";
import { HeldMoney } from "@/components/account/held";
import { Columns } from "@/components/ui/layout";
import { english } from "@/lib/platform/i18n/catalogs";
import { standingOf } from "@/lib/records/standing/standing";
import { Details } from "./facts";
import { AccountTasks } from "../account-tasks";
import { AccountFrame } from "../frame";
import { OnlineAccess, PeopleOnline } from "../online-access";

export const metadata = { title: "Account: details" };

export default async function AccountDetailsPage({
  params,
}: PageProps<"/staff/[utility]/accounts/[account]/details">) {
  const scope = await accountFor("view", params);
  const { office, account } = scope;
  const standing = standingOf(office, account);
  const menu = { ...scope, chosenTask: "" };
  return (
    <AccountFrame scope={scope} standing={standing}>
      <Columns
        main={
          <>
            <Details scope={scope} />
            <HeldMoney
              words={english}
              office={office}
              standing={standing}
              title="Deposits and memberships held"
            />
            <PeopleOnline scope={scope} />
          </>
        }
        side={
          !account.isPending && (
            <>
              <AccountTasks scope={menu} />
              <OnlineAccess scope={menu} />
            </>
          )
        }
      />
    </AccountFrame>
  );
}
