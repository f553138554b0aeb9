import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { workOrdersSheet } from "@/lib/output/reports/work-lists";

export const metadata = { title: "Every work order" };

export default async function AllWorkOrdersPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/work-orders/all">) {
  const office = await officeFor("view", params);
  return (
    <Page
      back={{ href: staffPath(office, "work-orders"), label: "Today’s work orders" }}
      title="Every work order"
    >
      <Card>
        <SheetTable
          office={office}
          sheet={workOrdersSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "work-orders", id)}
          empty="No work has been ordered yet."
        />
      </Card>
    </Page>
  );
}
