import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { ExceptionBadge } from "@/components/staff/exception-badge";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { EXCEPTIONS } from "@/lib/operations/billing/exceptions";
import { previewJob } from "@/lib/operations/billing/preview";
import { exceptionsSheet } from "@/lib/output/reports/work-lists";
import { acceptUseAction } from "../accounts/[account]/meter-actions";

export const metadata = { title: "Exceptions" };

export default async function ExceptionsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/exceptions">) {
  const office = await officeFor("view", params);
  const job = previewJob(office);
  return (
    <Page
      title="Exceptions"
      lead="Held accounts are not billed until you settle them. The others are billed as they stand."
      actions={<ButtonLink href={staffPath(office, "bills")}>Preview the bill run</ButtonLink>}
    >
      <JobProgress job={job} label="Checking every account" />
      <Card>
        <SheetTable
          office={office}
          sheet={exceptionsSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "accounts", id)}
          cells={{ exception: ({ exception }) => <ExceptionBadge exception={exception} /> }}
          action={({ id, exception, exceptionDate: date, exceptionUsage: usage }) =>
            exception === "long" ? (
              <ButtonLink look="secondary" href={staffPath(office, "accounts", id)}>
                Choose
              </ButtonLink>
            ) : exception && EXCEPTIONS[exception].acceptable && date && usage ? (
              <OfficeForm
                key={id}
                office={office}
                action={acceptUseAction}
                hidden={{ account: id, date, usage }}
                submit="Accept"
                look="secondary"
              />
            ) : (
              <ButtonLink look="secondary" href={staffPath(office, "accounts", id)}>
                Settle
              </ButtonLink>
            )
          }
          empty={job.status === "done" ? "Every read looks right." : "Nothing found so far."}
        />
      </Card>
    </Page>
  );
}
