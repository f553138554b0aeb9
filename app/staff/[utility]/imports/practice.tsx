import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { Card } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { practiceOf } from "@/lib/operations/imports/practice";
import { isUnfinished, latestJob } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { countAccounts } from "@/lib/records/accounts/find";
import { clearImportsAction } from "./actions";

/** Shown from the first imported account until the first bills are mailed. */
export function Practice({ office }: { office: Office }) {
  const job = latestJob(office, "clear_imports", 0);
  const practice = practiceOf(office);
  if (isUnfinished(job)) return <JobProgress job={job} label="Clearing what was imported" />;
  if (!practice)
    return (
      job &&
      countAccounts(office) === 0 && (
        <Notice tone="good" title="What was imported has been cleared" />
      )
    );
  return (
    <Only office={office} may="configure">
      <Card
        title="Practice first"
        lead="Until you mail your first bills, you can clear what you imported and bring in a newer export. Your tariff, settings and choice of columns stay."
      >
        <JobProgress job={job} label="Clearing what was imported" />
        <OfficeForm
          office={office}
          action={clearImportsAction}
          submit="Clear what was imported"
          look="danger"
        />
      </Card>
    </Only>
  );
}
