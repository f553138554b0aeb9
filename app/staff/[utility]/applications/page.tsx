import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { Card, Page } from "@/components/ui/layout";
import { Badge } from "@/components/ui/notice";
import { english } from "@/lib/i18n/catalogs";
import { applicationsSheet } from "@/lib/reports/work-lists";
import { answerDeadline, type Application } from "@/lib/requests/applications";
import { staffPath } from "@/lib/urls";

export const metadata = { title: "Applications" };

export default async function ApplicationsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/applications">) {
  const office = await officeFor("view", params);
  const status = (application: Application) => {
    if (application.status === "approved") return <Badge tone="good">Approved</Badge>;
    if (application.status === "refused") return <Badge>Refused</Badge>;
    return (
      <Badge tone="warn">
        Answer by {english.dayAndMonth(answerDeadline(office, application).date)}
      </Badge>
    );
  };
  return (
    <Page title="Applications">
      <Card>
        <SheetTable
          office={office}
          sheet={applicationsSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "applications", id)}
          cells={{ status }}
          empty="Nobody has applied yet. Residents do so on your public Apply page."
        />
      </Card>
    </Page>
  );
}
