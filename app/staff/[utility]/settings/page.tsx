import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { Cycle } from "@/components/staff/cycle";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { UploadForm } from "@/components/ui/upload-form";
import { toDollars } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import { LOGO_TOO_LARGE, logoUrl, MAX_LOGO_BYTES } from "@/lib/platform/office/logo";
import type { Office } from "@/lib/platform/office/office";
import { routesOf } from "@/lib/records/meters/routes";
import { checklistOf } from "@/lib/system/setup/checklist";
import {
  removeLogoAction,
  saveContactAction,
  saveLimitsAction,
  saveShutoffTermsAction,
  setReadingDayAction,
} from "./actions";

export const metadata = { title: "Settings" };

const LIMITS = [
  {
    name: "highUseWithoutHistory",
    label: "Hold use above this many gallons a month",
    hint: "For an account with no history.",
  },
  {
    name: "highUseTimesPeak",
    label: "Hold use above this many times its highest month",
    hint: "Of the past twelve.",
  },
  { name: "highUseFloor", label: "But never hold use up to this many gallons a month" },
  { name: "rolloverPercent", label: "Bill a rollover under this percent of the register" },
  { name: "mostEstimatesInARow", label: "Most estimates in a row" },
  {
    name: "requestWorkingDays",
    label: "Working days to answer a request",
    hint: "Where no rule sets a deadline.",
  },
  { name: "backBillingMonths", label: "Months that an undercharge can be billed back" },
] as const;

function ShutoffTerms({ office }: { office: Office }) {
  const { noticeFromCents, dutyDays } = office.utility.settings;
  return (
    <Card
      title="Shutoffs"
      lead="Staff must be able to take a payment and reconnect on the day of a shutoff and the next."
    >
      <OfficeForm office={office} action={saveShutoffTermsAction} submit="Save the shutoff terms">
        <CheckboxField
          name="saturday"
          label="Someone is on duty on Saturdays"
          defaultChecked={dutyDays.includes(6)}
        />
        <CheckboxField
          name="sunday"
          label="Someone is on duty on Sundays"
          defaultChecked={dutyDays.includes(0)}
        />
        <TextField
          name="noticeFromCents"
          label="Smallest debt that gets a notice"
          inputMode="decimal"
          defaultValue={toDollars(noticeFromCents)}
        />
      </OfficeForm>
    </Card>
  );
}

function Logo({ office, problem }: { office: Office; problem?: string }) {
  const text = {
    label: "Image",
    hint: "PNG or JPEG, up to 200 kB.",
    submit: "Upload the logo",
    heading: "There is a problem",
    tooLarge: LOGO_TOO_LARGE,
  };
  return (
    <Card title="Logo" lead="Shown at the top of every page, bill and letter.">
      <UploadForm
        action={staffPath(office, "settings", "logo")}
        maxBytes={MAX_LOGO_BYTES}
        accept="image/png,image/jpeg"
        look="secondary"
        text={text}
        problem={problem}
      />
      {logoUrl(office) && (
        <OfficeForm
          office={office}
          action={removeLogoAction}
          submit="Remove the logo"
          look="danger"
        />
      )}
    </Card>
  );
}

function Routes({ office }: { office: Office }) {
  const routes = routesOf(office);
  const days = office.version.policies.meter_reading.off_schedule_days;
  return (
    <Card
      title="Reading days"
      lead={`Where a route has a day of the month, a read more than ${days} days from it is billed at the lowest rate.`}
    >
      {routes.length === 0 && (
        <Empty>A route is made when you name it on an account or in an import.</Empty>
      )}
      {routes.map(({ id, name, readingDay }) => (
        <OfficeForm
          key={id}
          office={office}
          action={setReadingDayAction}
          hidden={{ route: id }}
          submit={`Save ${name}`}
          look="secondary"
        >
          <TextField name="day" label={name} inputMode="numeric" defaultValue={readingDay ?? ""} />
        </OfficeForm>
      ))}
    </Card>
  );
}

export default async function SettingsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/settings">) {
  const office = await officeFor("configure", params);
  const { phone, address, settings } = office.utility;
  const checklist = checklistOf(office);
  const { problem } = await queryOf(searchParams);
  return (
    <Page title="Settings">
      {checklist.some(({ isDone }) => !isDone) && (
        <Card title="Setting up">
          <Cycle steps={checklist} />
        </Card>
      )}
      <Columns
        main={
          <>
            <Card title="The office" lead="Printed on every bill.">
              <OfficeForm office={office} action={saveContactAction} submit="Save the office">
                <TextField
                  name="phone"
                  type="tel"
                  label="Phone"
                  hint="A local or toll-free number."
                  defaultValue={phone}
                />
                <TextField
                  name="address"
                  label="Where payments go"
                  hint="Street, city, state and ZIP, with commas between."
                  defaultValue={address}
                />
                <TextField
                  name="officeHours"
                  label="Office hours"
                  hint="For termination notices, such as Mon–Fri, 8 a.m.–5 p.m."
                  defaultValue={settings.officeHours ?? ""}
                />
              </OfficeForm>
            </Card>
            <Card title="Checks and limits">
              <OfficeForm office={office} action={saveLimitsAction} submit="Save the limits">
                {LIMITS.map((limit) => (
                  <TextField
                    key={limit.name}
                    {...limit}
                    inputMode="numeric"
                    defaultValue={english.number(settings[limit.name])}
                  />
                ))}
              </OfficeForm>
            </Card>
          </>
        }
        side={
          <>
            <Logo office={office} problem={problem && tryUnseal("message", problem)} />
            <Routes office={office} />
            <ShutoffTerms office={office} />
          </>
        }
      />
    </Page>
  );
}
