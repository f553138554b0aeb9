import { officeFor } from "@/app/_doors/staff";
import { WorkOrderFields } from "@/components/field/work-order-fields";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { orderWorkAction } from "../actions";

export const metadata = { title: "Make a work order" };

export default async function NewWorkOrderPage({
  params,
}: PageProps<"/staff/[utility]/work-orders/new">) {
  const office = await officeFor("manage_accounts", params);
  return (
    <Page
      narrow
      back={{ href: staffPath(office, "work-orders"), label: "Work orders" }}
      title="Make a work order"
    >
      <Card>
        <OfficeForm office={office} action={orderWorkAction} submit="Make the work order">
          <Pair>
            <TextField name="number" label="Account number" autoComplete="off" />
            <TextField name="place" label="Or the place, such as a main" />
          </Pair>
          <WorkOrderFields office={office} />
        </OfficeForm>
      </Card>
    </Page>
  );
}
