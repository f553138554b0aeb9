import { officeFor } from "@/app/_doors/staff";
import { Cycle } from "@/components/staff/cycle";
import { DeadlineBadge } from "@/components/staff/deadline";
import { JobProgress } from "@/components/staff/job-progress";
import { ButtonLink } from "@/components/ui/button";
import { Card, Empty, Page } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { countAccounts } from "@/lib/accounts/find";
import { cycleOf } from "@/lib/billing/cycle";
import { previewJob } from "@/lib/billing/preview";
import { english } from "@/lib/i18n/catalogs";
import { tasksOf } from "@/lib/reports/tasks";
import { staffPath } from "@/lib/urls";

export const metadata = { title: "Today" };

export default async function StaffHome({ params }: PageProps<"/staff/[utility]">) {
  const office = await officeFor("view", params);
  const job = previewJob(office);
  const tasks = tasksOf(office);
  return (
    <Page title="Today" lead={english.date(office.today)}>
      {countAccounts(office) === 0 ? (
        <Card
          title="Start with your accounts"
          lead="Export them from your old system, with each meter's last read and the balance owed."
        >
          <ButtonLink href={`${staffPath(office, "imports")}?kind=accounts`}>
            Import accounts
          </ButtonLink>
        </Card>
      ) : (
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
              key={href}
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
