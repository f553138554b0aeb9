import { officeFor } from "@/app/_doors/staff";
import { NewUtilityFields } from "@/components/staff/new-utility-fields";
import { OfficeForm } from "@/components/staff/office-form";
import { Card, Page } from "@/components/ui/layout";
import { addUtilityAction } from "./actions";

export const metadata = { title: "Add a utility" };

export default async function NewUtilityPage({
  params,
}: PageProps<"/staff/[utility]/settings/new-utility">) {
  const office = await officeFor("configure", params);
  return (
    <Page
      narrow

      title="Add a utility"
      lead="It has its own rates, accounts and books, and you are its administrator."
    >
      <Card>
        <OfficeForm office={office} action={addUtilityAction} submit="Add it and enter its rates">
          <NewUtilityFields />
        </OfficeForm>
      </Card>
    </Page>
  );
}
