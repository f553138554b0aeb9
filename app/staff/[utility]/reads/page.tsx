import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { Only } from "@/components/staff/only";
import { SampleFile } from "@/components/staff/sample-file";
import { TableUpload } from "@/components/staff/table-upload";
import { SelectField } from "@/components/ui/fields";
import { Card, Empty, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { VENDORS } from "@/lib/platform/tables/layouts";
import { routesToRead } from "@/lib/records/meters/route-sheet";

export const metadata = { title: "Reads" };

const LAYOUTS = [
  { value: "", label: "Work it out from the file" },
  ...Object.entries(VENDORS).map(([value, label]) => ({ value, label })),
];

export default async function ReadsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reads">) {
  const office = await officeFor("view", params);
  const { problem } = await queryOf(searchParams);
  const routes = routesToRead(office);
  return (
    <Page title="Reads">
      <div className="grid items-start gap-5 md:grid-cols-2">
        <Only office={office} may="manage_accounts">
          <Card
            title="Upload a file"
            lead="It needs an account, a date and a reading on each row. You see a check before anything is saved."
          >
            <SampleFile office={office} sample="reads" label="sample reads file" />
            <TableUpload
              action={`${staffPath(office, "imports", "upload")}?kind=reads`}
              problem={problem}
            >
              <SelectField
                name="vendor"
                label="Layout"
                hint="The vendor layouts are unchecked against a vendor's own export."
                options={LAYOUTS}
              />
            </TableUpload>
          </Card>
        </Only>
        <Card title="Type them from a route sheet" lead="Made for a phone, in walking order.">
          {routes.length === 0 && <Empty>Routes appear here once there are accounts.</Empty>}
          <Amounts>
            {routes.map(({ id, name, stops, readingDay }) => (
              <Amount
                key={id}
                name={<MoreLink href={staffPath(office, "reads", id ?? "none")}>{name}</MoreLink>}
                amount={null}
              >
                Meters: {english.number(stops)}
                {readingDay && ` · read on day ${readingDay}`}
              </Amount>
            ))}
          </Amounts>
        </Card>
      </div>
    </Page>
  );
}
