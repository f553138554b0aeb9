import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { NoteField, SelectField, TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page, Pair } from "@/components/ui/layout";
import { addDays, earlier, later } from "@/lib/core/calendar";
import { staffPath } from "@/lib/core/urls";
import { recentRuns } from "@/lib/operations/billing/runs";
import { english } from "@/lib/platform/i18n/catalogs";
import { billMessagesFrom, LONGEST_MESSAGE } from "@/lib/operations/billing/bill-messages";
import { routesOf } from "@/lib/records/meters/routes";
import { addBillMessageAction, endBillMessageAction } from "../actions";

export const metadata = { title: "Message on the bills" };

export default async function BillMessagesPage({
  params,
}: PageProps<"/staff/[utility]/bills/messages">) {
  const office = await officeFor("bill", params);
  const routes = routesOf(office);
  const [run] = recentRuns(office, 1, "cycle");
  // A run that is issued but not yet mailed can still take one.
  const firstDay =
    run && !run.mailedOn
      ? earlier(run.issueDate, office.today)
      : later(addDays(run?.issueDate ?? office.today, run ? 1 : 0), office.today);
  const messages = billMessagesFrom(office, firstDay);
  return (
    <Page
      back={{ href: staffPath(office, "bills"), label: "Bill run" }}
      title="Message on the bills"
      lead="It goes on paper, in the email and on the bill’s page. A bill can carry one for everyone and one for its route."
    >
      <Columns
        main={
          <Card title="Write one">
            <OfficeForm office={office} action={addBillMessageAction} submit="Put it on the bills">
              <NoteField
                name="en"
                label="In English"
                hint={`Up to ${LONGEST_MESSAGE} characters. Anyone can read a postcard.`}
              />
              <NoteField
                name="es"
                label="In Spanish"
                hint="If this is empty, everyone gets the English."
              />
              {routes.length > 0 && (
                <SelectField
                  name="route"
                  label="For"
                  options={[
                    { value: "", label: "Everyone" },
                    ...routes.map(({ id, name }) => ({
                      value: String(id),
                      label: `Route ${name}`,
                    })),
                  ]}
                />
              )}
              <Pair>
                <TextField
                  name="firstDay"
                  type="date"
                  label="On bills dated from"
                  defaultValue={firstDay}
                />
                <TextField
                  name="lastDay"
                  type="date"
                  label="Through"
                  defaultValue={addDays(firstDay, 24)}
                />
              </Pair>
            </OfficeForm>
          </Card>
        }
        side={
          <Card title="On the next bills">
            {messages.length === 0 && <Empty>There is no message.</Empty>}
            {messages.map(({ id, routeId, text, firstDay, lastDay }) => (
              <div key={id} className="space-y-2">
                <p className="font-medium">
                  {routeId
                    ? `Route ${routes.find((route) => route.id === routeId)?.name}`
                    : "Everyone"}
                  , {english.period({ start: firstDay, end: lastDay })}
                </p>
                <p>{text.en}</p>
                {text.es && (
                  <p lang="es" className="text-muted">
                    {text.es}
                  </p>
                )}
                <OfficeForm
                  office={office}
                  action={endBillMessageAction}
                  hidden={{ message: id }}
                  submit="Take it off"
                  look="secondary"
                />
              </div>
            ))}
          </Card>
        }
      />
    </Page>
  );
}
