import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { outageLog } from "@/lib/output/reports/advisories";

export const metadata = { title: "Outages" };

export default async function OutagesPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/outages">) {
  const office = await officeFor("advise", params);
  return (
    <Page
      title="Outages"
      lead="Log every interruption and boil-water notice. Those affected are told, and long outages are credited on the next bill."
      actions={
        <>
          <ButtonLink look="secondary" href={`/${office.utility.slug}/status`}>
            Public status page
          </ButtonLink>
          <ButtonLink href={staffPath(office, "outages", "new")}>
            Log an outage or notice
          </ButtonLink>
        </>
      }
    >
      <Card>
        <SheetTable
          office={office}
          sheet={outageLog}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "outages", id)}
          empty="Nothing has been logged."
        />
      </Card>
    </Page>
  );
}
