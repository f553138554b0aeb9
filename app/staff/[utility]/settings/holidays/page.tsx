import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { holidaysAhead } from "@/lib/operations/collections/calendar";
import { english } from "@/lib/platform/i18n/catalogs";
import { addHolidayAction, dropHolidayAction } from "../actions";

export const metadata = { title: "Holidays" };

export default async function HolidaysPage({
  params,
}: PageProps<"/staff/[utility]/settings/holidays">) {
  const office = await officeFor("configure", params);
  return (
    <Page
      title="Holidays"
      lead="Due dates and deadlines move past these, and nobody is shut off on one or on the day before."
    >
      <Columns
        main={
          <Card title="The coming year">
            <Table
              caption="Holidays in the coming year"
              rows={holidaysAhead(office)}
              columns={[
                { heading: "Day", cell: ({ date }) => english.shortDate(date) },
                { heading: "Holiday", cell: ({ name }) => name },
                {
                  heading: <span className="sr-only">Action</span>,
                  numeric: true,
                  cell: ({ date }) => (
                    <OfficeForm
                      key={date}
                      office={office}
                      action={dropHolidayAction}
                      hidden={{ date }}
                      submit="We are open"
                      look="secondary"
                    />
                  ),
                },
              ]}
            />
          </Card>
        }
        side={
          <Card
            title="Add a holiday"
            lead="Or a day that you had to close. Late fees that it would have prevented are taken off."
          >
            <OfficeForm office={office} action={addHolidayAction} submit="Add the holiday">
              <TextField name="date" type="date" label="Day" />
              <TextField name="name" label="Name" />
            </OfficeForm>
          </Card>
        }
      />
    </Page>
  );
}
