import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SampleFile } from "@/components/staff/sample-file";
import { SheetTable } from "@/components/staff/sheet-table";
import { TableUpload } from "@/components/staff/table-upload";
import { SelectField, TextField } from "@/components/ui/fields";
import { Card, Empty, Page, Pair } from "@/components/ui/layout";
import { Link, MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { addDays } from "@/lib/core/calendar";
import { staffPath, taskPath } from "@/lib/core/urls";
import { previewJob } from "@/lib/operations/billing/preview";
import { unreadSheet } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import { unfinishedJob } from "@/lib/platform/jobs/queue";
import { permits } from "@/lib/platform/office/permissions";
import { VENDORS } from "@/lib/platform/tables/layouts";
import { routesToRead } from "@/lib/records/meters/route-order";
import { routesOf } from "@/lib/records/meters/routes";
import { takeReadsAction } from "../leaks/actions";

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
  const query = await queryOf(searchParams);
  const job = previewJob(office);
  const routes = routesToRead(office);
  return (
    <Page title="Reads">
      <div className="grid items-start gap-5 md:grid-cols-2">
        <Card
          title="Routes"
          lead="Open one on a phone to read it. It goes on working with no signal."
        >
          {routes.length === 0 && <Empty>Routes appear here once there are accounts.</Empty>}
          <Amounts>
            {routes.map(({ id, name, stops, readingDay }) => (
              <Amount
                key={id}
                name={
                  permits(office.role, "read_meters") ? (
                    <MoreLink href={staffPath(office, "reads", id ?? "none")}>{name}</MoreLink>
                  ) : (
                    name
                  )
                }
                amount={
                  <a
                    href={staffPath(office, "reads", id ?? "none", "sheet")}
                    className="inline-flex min-h-11 items-center link"
                  >
                    Print<span className="sr-only"> the sheet for {name}</span>
                  </a>
                }
              >
                Meters: {english.number(stops)}
                {readingDay && ` · read on day ${readingDay}`}
              </Amount>
            ))}
          </Amounts>
          {routes.length > 0 && (
            <MoreLink href={staffPath(office, "reads", "handheld")}>File for a handheld</MoreLink>
          )}
        </Card>
        {office.utility.settings.hourly && (
          <Only office={office} may="bill">
            <Card
              title="From the hourly meters"
              lead="Each meter that has not been read this round gets its last read of the day."
            >
              <JobProgress job={unfinishedJob(office, "take_reads")} label="Taking the reads" />
              <OfficeForm office={office} action={takeReadsAction} submit="Take the reads">
                <Pair>
                  <TextField
                    name="date"
                    type="date"
                    label="Reading day"
                    defaultValue={addDays(office.today, -1)}
                  />
                  <SelectField
                    name="route"
                    label="Route"
                    options={[
                      { value: "", label: "Every route" },
                      ...routesOf(office).map(({ id, name }) => ({
                        value: String(id),
                        label: name,
                      })),
                    ]}
                  />
                </Pair>
              </OfficeForm>
            </Card>
          </Only>
        )}
        <Only office={office} may="manage_accounts">
          <Card
            title="Upload a file"
            lead="It needs an account, a date and a reading on each row. You see a check before anything is saved."
          >
            <SampleFile office={office} sample="reads" label="sample reads file" />
            <TableUpload
              action={`${staffPath(office, "imports", "upload")}?kind=reads`}
              problem={query.problem}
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
      </div>
      <Card
        title={unreadSheet.title}
        lead="They are left out of the run until each has a read or an estimate."
      >
        <JobProgress job={job} label="Checking every account" />
        <SheetTable
          office={office}
          sheet={unreadSheet}
          query={query}
          href={({ id }) => staffPath(office, "accounts", id, "meters")}
          action={({ id }) => (
            <Only office={office} may="bill">
              <Link href={taskPath(office, id, "Estimate a missed read")} className="link">
                Estimate
              </Link>
            </Only>
          )}
          empty="No read is overdue."
        />
      </Card>
    </Page>
  );
}
