import { queryOf } from "@/app/_doors/params";
import { accountFor } from "@/app/_doors/staff";
import { TaskFinder } from "@/components/staff/task-finder";
import { Notice } from "@/components/ui/notice";
import { billingInputsOf } from "@/lib/operations/billing/inputs";
import { entriesOf } from "@/lib/records/ledger/balances";
import { readsAt } from "@/lib/records/meters/reads";
import { standingOf } from "@/lib/records/standing/standing";
import { AccountTasks } from "../account-tasks";
import { CollectionTasks } from "../collection-tasks";
import { DeskTasks } from "../desk-tasks";
import { AccountFrame } from "../frame";
import { MeterTasks } from "../meter-tasks";
import { MoneyTasks } from "../money-tasks";
import { OnlineAccess } from "../online-access";
import { PaymentTasks } from "../payment-tasks";
import { RationingTasks } from "../rationing-tasks";

export const metadata = { title: "Account: actions" };

/** The menu of all that can be done to an account or, with `task`, the form for one of them. */
export default async function AccountActionsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/[account]/actions">) {
  const chosenTask = (await queryOf(searchParams)).task ?? "";
  const scope = { ...(await accountFor("view", params)), chosenTask };
  const { office, account } = scope;
  const standing = standingOf(office, account);
  const entries = entriesOf(office, account.id);
  const tasks = (
    <>
      <PaymentTasks scope={scope} entries={entries} />
      <MoneyTasks scope={scope} entries={entries} />
      <DeskTasks scope={scope} />
      <CollectionTasks scope={scope} standing={standing} />
      {!account.isPending && (
        <>
          <MeterTasks
            scope={scope}
            inputs={billingInputsOf(office, account.id)}
            reads={readsAt(office, account.locationId)}
          />
          <AccountTasks scope={scope} />
          <OnlineAccess scope={scope} />
        </>
      )}
      <RationingTasks scope={scope} />
    </>
  );
  return (
    <AccountFrame scope={scope} standing={standing} entries={entries}>
      {chosenTask ? (
        <div key={chosenTask} className="group max-w-xl">
          {tasks}
          <div className="group-has-[form]:hidden">
            <Notice tone="plain">That is done, or does not apply to this account now.</Notice>
          </div>
        </div>
      ) : (
        <TaskFinder>{tasks}</TaskFinder>
      )}
    </AccountFrame>
  );
}
