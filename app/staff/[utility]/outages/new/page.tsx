import { officeFor } from "@/app/_doors/staff";
import { MomentField } from "@/components/staff/moment-field";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, NoteField, RadioField, SelectField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { ADVISORY_NAMES } from "@/lib/output/reports/advisories";
import { english } from "@/lib/platform/i18n/catalogs";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { pipedServicesOf } from "@/lib/rates/versions";
import { routesOf } from "@/lib/records/meters/routes";
import { ADVISORY_KINDS, CAUSES } from "@/lib/rules/outages";
import { logAdvisoryAction } from "../actions";

export const metadata = { title: "Log an outage or notice" };

const AREAS = [
  { value: "system", label: "The whole system" },
  { value: "routes", label: "Some routes" },
  { value: "streets", label: "Some streets" },
];

export default async function NewOutagePage({ params }: PageProps<"/staff/[utility]/outages/new">) {
  const office = await officeFor("advise", params);
  const services = pipedServicesOf(office.version);
  const kinds = ADVISORY_KINDS.filter((kind) => kind !== "boil" || services.includes("water"));
  return (
    <Page
      narrow
      back={{ href: staffPath(office, "outages"), label: "Outages" }}
      title="Log an outage or notice"
    >
      <Card>
        <OfficeForm
          office={office}
          action={logAdvisoryAction}
          hidden={services.length === 1 ? { service: services[0] } : {}}
          submit="Log it and tell those affected"
        >
          <RadioField
            name="kind"
            label="What it is"
            defaultValue="emergency"
            options={kinds.map((value) => ({ value, label: ADVISORY_NAMES[value] }))}
          />
          {services.length > 1 && (
            <RadioField
              name="service"
              label="Service"
              defaultValue="water"
              options={services.map((value) => ({ value, label: sentenceCase(value) }))}
            />
          )}
          <SelectField
            name="cause"
            label="Cause"
            options={CAUSES.map((value) => ({
              value,
              label: sentenceCase(english.t(`status.causes.${value}`)),
            }))}
          />
          <NoteField
            name="details"
            label="Details (optional)"
            hint="Shown to the public as you write them."
          />
          <div className="group space-y-4">
            <RadioField name="area" label="Who is affected" options={AREAS} />
            <div className="hidden gap-2 group-has-[[value=routes]:checked]:grid sm:grid-cols-2">
              {routesOf(office).map(({ id, name }) => (
                <CheckboxField key={id} name={`route-${id}`} label={name} />
              ))}
            </div>
            <div className="hidden group-has-[[value=streets]:checked]:block">
              <NoteField
                name="streets"
                label="Streets"
                hint="One on each line, without house numbers."
              />
            </div>
            <div className="group-has-[[value=system]:checked]:hidden">
              <CheckboxField name="isMajor" label="This is a major division of the system" />
            </div>
          </div>
          <MomentField office={office} name="startsAt" label="Start" at={office.clock()} />
          <MomentField office={office} name="expectedAt" label="Expected end (optional)" />
          <MomentField
            office={office}
            name="endsAt"
            label="End, if it is already over"
            hint="Nobody is told about one that is over."
          />
        </OfficeForm>
      </Card>
    </Page>
  );
}
