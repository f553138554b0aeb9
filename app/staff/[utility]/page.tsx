import { officeFor } from "@/app/_doors/staff";
import { Cycle } from "@/components/staff/cycle";
import { DeadlineBadge } from "@/components/staff/deadline";
import { JobProgress } from "@/components/staff/job-progress";
import { Card, Empty, Page } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { previewJob } from "@/lib/operations/billing/preview";
import { recentRuns } from "@/lib/operations/billing/runs";
import { english } from "@/lib/platform/i18n/catalogs";
import { permits } from "@/lib/platform/office/permissions";
import type { Task } from "@/lib/platform/sheets/task";
import { countAccounts } from "@/lib/records/accounts/find";
import { healthTasks } from "@/lib/system/health/telling";
import { checklistOf } from "@/lib/system/setup/checklist";
import { cycleOf } from "@/lib/system/today/cycle";
import { tasksOf } from "@/lib/system/today/tasks";
import { FieldHome } from "./field-home";

export const metadata = { title: "Today" };

export default async function StaffHome({ params }: PageProps<"/staff/[utility]">) {
  const office = await officeFor("view", params);
  if (office.role === "field") return <FieldHome office={office} />;
  const job = previewJob(office);
  const mayDo = ({ href }: Task) =>
    permits(
      office.role,
      href.startsWith(staffPath(office, "settings")) ? "configure" : "manage_accounts",
    );
  const tasks = [...healthTasks(office), ...tasksOf(office)].filter(mayDo);
  const checklist =
    permits(office.role, "configure") && recentRuns(office, 1).length === 0
      ? checklistOf(office)
      : [];
  const isSettingUp = checklist.some(({ isDone }) => !isDone);
  return (
    <Page title="Today" lead={english.date(office.today)}>
      {isSettingUp && (
        <Card
          title="Setting up"
          lead="The steps to your first bill. You can come back to them under Settings."
        >
          <Cycle steps={checklist} />
        </Card>
      )}
      {countAccounts(office) > 0 && (
        <Card title="This month's billing">
          <JobProgress job={job} label="Checking every account" />
          {job.status === "done" && <Cycle steps={cycleOf(office)} />}
        </Card>
      )}
      <Card title="To do">
        {tasks.length === 0 && (
          <Empty>Nothing is waiting. New applications and deadlines will appear here.</Empty>
        )}
        <Amounts>
          {tasks.map(({ what, why, href, deadline }) => (
            <Amount
              key={what + href + why}
              name={
                <Link href={href} className="link">
                  {what}
                </Link>
              }
              amount={deadline && <DeadlineBadge date={deadline} today={office.today} />}
            >
              {why}
            </Amount>
          ))}
        </Amounts>
      </Card>
    </Page>
  );
}
