import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { Card, Page } from "@/components/ui/layout";
import { Badge } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { isOpen, type ApplicationStatus } from "@/lib/operations/applications/applications";
import { applicationsSheet } from "@/lib/output/reports/work-lists";

export const metadata = { title: "Applications" };

const STATUSES: Record<ApplicationStatus, string> = {
  draft: "Not sent",
  submitted: "To decide",
  questioned: "Waiting for an answer",
  approved: "Waiting for payment",
  paid: "To connect",
  connected: "In service",
  refused: "Refused",
  withdrawn: "Withdrawn",
};

export default async function ApplicationsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/applications">) {
  const office = await officeFor("view", params);
  return (
    <Page
      back={{ href: staffPath(office, "requests"), label: "Requests" }}
      title="Every application"
    >
      <Card>
        <SheetTable
          office={office}
          sheet={applicationsSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "applications", id)}
          cells={{
            status: (row) => (
              <Badge tone={isOpen(row) ? "info" : "plain"}>{STATUSES[row.status]}</Badge>
            ),
          }}
          empty="Nobody has applied yet. Residents do so on your public Apply page."
        />
      </Card>
    </Page>
  );
}
