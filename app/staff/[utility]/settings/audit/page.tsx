import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { Card, Page } from "@/components/ui/layout";
import { auditLog } from "@/lib/output/reports/audit-log";

export const metadata = { title: "Audit log" };

export default async function AuditPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/settings/audit">) {
  const office = await officeFor("configure", params);
  return (
    <Page
      title="Audit log"
      lead="Every change, and each staff sign-in. Search by person, action or detail. Nothing here can be edited."
    >
      <Card>
        <SheetTable
          office={office}
          sheet={auditLog}
          query={await queryOf(searchParams)}
          empty="Nothing has been changed yet."
          cells={{
            detail: ({ detail }) => (
              <span className="text-sm wrap-anywhere text-muted">{detail}</span>
            ),
          }}
        />
      </Card>
    </Page>
  );
}
