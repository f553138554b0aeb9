import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { startOptions } from "@/components/tariff/starts";
import { SelectField, TextField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/urls";
import { create } from "./actions";

export const metadata = { title: "Add a utility" };

export default async function NewUtilityPage({
  params,
}: PageProps<"/staff/[utility]/settings/new-utility">) {
  const office = await officeFor("configure", params);
  return (
    <Page
      narrow
      back={{ href: staffPath(office, "settings"), label: "Settings" }}
      title="Add a utility"
      lead="It has its own rates, accounts and books, and you are its administrator."
    >
      <Card>
        <OfficeForm office={office} action={create} submit="Add it and enter its rates">
          <TextField name="name" label="Name" />
          <TextField
            name="slug"
            label="Short name for its web address"
            hint="Lower-case letters, digits and hyphens."
            autoCapitalize="none"
          />
          <SelectField
            name="from"
            label="Start its rates from"
            hint="To start from a file, choose blank and then upload it on the Tariff page."
            options={startOptions()}
          />
        </OfficeForm>
      </Card>
    </Page>
  );
}
