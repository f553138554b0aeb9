import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { CustomerFields, ServiceFields } from "@/components/staff/account-fields";
import { MeterFields } from "@/components/staff/meter-fields";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { mayGoUnmetered } from "@/lib/rates/questions";
import { accountById } from "@/lib/records/accounts/find";
import { openAccountAction, openAnotherAccountAction } from "./actions";

export const metadata = { title: "Open an account" };

export default async function NewAccountPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts/new">) {
  const office = await officeFor("manage_accounts", params);
  const { like } = await queryOf(searchParams);
  const existing = like ? or404(() => accountById(office, idFrom(like))) : undefined;
  return (
    <Page
      back={{ href: staffPath(office, "accounts"), label: "Accounts" }}
      title={existing ? `Open another account for ${existing.name}` : "Open an account"}
      lead="For a location that is new to you. Where someone has had service before, open their account and choose “Move someone in”."
    >
      <OfficeForm
        office={office}
        action={existing ? openAnotherAccountAction : openAccountAction}
        hidden={{ account: existing?.id }}
        submit="Open the account"
      >
        <div className="grid items-start gap-5 md:grid-cols-2">
          {!existing && (
            <Card title="Customer">
              <CustomerFields />
            </Card>
          )}
          <Card title="Service">
            <ServiceFields office={office} />
            <TextField
              name="number"
              label="Account number"
              hint="Leave empty for the next free one."
            />
          </Card>
          <Card title="Meter">
            {mayGoUnmetered(office.utility.tariff, office.version) && (
              <CheckboxField
                name="unmetered"
                label="It has no meter"
                hint="It is billed each period, with no read."
              />
            )}
            <MeterFields office={office} />
            <Pair>
              <TextField
                name="date"
                type="date"
                label="First day of service"
                defaultValue={office.today}
              />
              <TextField name="reading" label="Reading on that day" inputMode="decimal" />
            </Pair>
          </Card>
        </div>
      </OfficeForm>
    </Page>
  );
}
