import { officeFor } from "@/app/_doors/staff";
import { FaultNotice } from "@/components/staff/fault-notice";
import { OfficeForm, OfficeTask, Tasks } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { isDemo } from "@/lib/platform/host/host";
import { Link } from "@/components/ui/link";
import { staffPath } from "@/lib/core/urls";
import { english } from "@/lib/platform/i18n/catalogs";
import { choiceName } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { CLASSES } from "@/lib/rates/terms/vocabulary";
import { leakRulesFor } from "@/lib/records/intervals/meters";
import { LEAK_KINDS } from "@/lib/rules/leaks";
import {
  changeBeaconLoginAction,
  changeDaysOfHoursAction,
  changeLeakRulesAction,
  stopBeaconAction,
  turnHourlyOffAction,
  turnHourlyOnAction,
} from "./actions";

export const metadata = { title: "Hourly meters" };

function LeakRulesTask({ office, customerClass }: { office: Office; customerClass: string }) {
  const rules = leakRulesFor(office, { class: customerClass });
  const said = LEAK_KINDS.map(
    (kind) => `${rules[kind].gallons} for ${rules[kind].hours} hours`,
  ).join(", or ");
  return (
    <OfficeTask
      office={office}
      title={`${choiceName(english, "class", customerClass)}: ${said}`}
      action={changeLeakRulesAction}
      hidden={{ class: customerClass }}
      submit="Save the rules"
    >
      {LEAK_KINDS.map((kind) => (
        <Pair key={kind}>
          <TextField
            name={`${kind}Gallons`}
            label={`${sentenceCase(kind)}: gallons in every hour`}
            inputMode="decimal"
            defaultValue={rules[kind].gallons}
          />
          <TextField
            name={`${kind}Hours`}
            label={`${sentenceCase(kind)}: for this many hours`}
            inputMode="numeric"
            defaultValue={rules[kind].hours}
          />
        </Pair>
      ))}
    </OfficeTask>
  );
}

export default async function HourlySettingsPage({
  params,
}: PageProps<"/staff/[utility]/settings/hourly">) {
  const office = await officeFor("configure", params);
  const { hourly } = office.utility.settings;
  return (
    <Page
      narrow
      title="Hourly meters"
      lead="If your meters report by radio, residents can see each hour’s use and hear of a leak within a day."
    >
      {!hourly ? (
        <OfficeForm office={office} action={turnHourlyOnAction} submit="We have hourly meters" />
      ) : (
        <>
          <FaultNotice office={office} service="beacon" />
          <Card title="How reads arrive">
            <p>
              <Link href={`${staffPath(office, "imports")}?kind=intervals`} className="link">
                Upload a file
              </Link>
              , or have your vendor’s files put in{" "}
              <code className="break-all">incoming/{office.utility.slug}</code> in the server’s data
              folder. {isDemo(office) && "The demo watches no folder."}
            </p>
            <div className="-mb-2">
              <OfficeTask
                office={office}
                title={
                  hourly.beacon
                    ? `Fetched from BEACON each morning, as ${hourly.beacon.user}`
                    : "Or fetch them from Badger BEACON"
                }
                action={changeBeaconLoginAction}
                submit="Try and save the sign-in"
              >
                <Pair>
                  <TextField
                    name="user"
                    label="User name"
                    autoComplete="off"
                    defaultValue={hourly.beacon?.user}
                  />
                  <TextField name="password" type="password" label="Password" autoComplete="off" />
                </Pair>
              </OfficeTask>
            </div>
            {hourly.beacon && (
              <OfficeForm
                office={office}
                action={stopBeaconAction}
                submit="Stop fetching"
                look="secondary"
              />
            )}
          </Card>
          <Tasks
            title="What counts as a leak"
            lead="So many gallons in every hour, for so many hours."
          >
            {CLASSES.map((customerClass) => (
              <LeakRulesTask key={customerClass} office={office} customerClass={customerClass} />
            ))}
          </Tasks>
          <Card title="How long hours are kept">
            <OfficeForm
              office={office}
              action={changeDaysOfHoursAction}
              submit="Save"
              look="secondary"
            >
              <TextField
                name="daysOfHours"
                label="Days"
                hint="After that, only each day’s total is kept. Hours that have gone do not come back."
                inputMode="numeric"
                defaultValue={hourly.daysOfHours}
              />
            </OfficeForm>
          </Card>
          <OfficeForm
            office={office}
            action={turnHourlyOffAction}
            submit="Turn it off, and keep the reads"
            look="danger"
          />
        </>
      )}
    </Page>
  );
}
