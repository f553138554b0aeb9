import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { english } from "@/lib/i18n/catalogs";
import { methodNames } from "@/lib/i18n/rules";
import { routesOf } from "@/lib/meters/routes";
import { PAYMENT_METHODS } from "@/lib/rates/vocabulary";
import type { Office } from "@/lib/utilities/office";
import { saveContact, saveLimits, savePaymentMethods, saveReadingDay } from "./actions";

export const metadata = { title: "Settings" };

const LIMITS = [
  {
    name: "highUseWithoutHistory",
    label: "Hold use above this many gallons",
    hint: "For an account with no history.",
  },
  {
    name: "highUseTimesPeak",
    label: "Hold use above this many times its highest month",
    hint: "Of the past twelve.",
  },
  { name: "highUseFloor", label: "But never hold use up to this many gallons" },
  { name: "rolloverPercent", label: "Bill a rollover under this percent of the register" },
  { name: "mostEstimatesInARow", label: "Most estimates in a row" },
  {
    name: "requestWorkingDays",
    label: "Working days to answer a request",
    hint: "Where no rule sets a deadline.",
  },
  { name: "backBillingMonths", label: "Months that an undercharge can be billed back" },
] as const;

function PaymentMethods({ office }: { office: Office }) {
  const fixed = office.version.policies.payment_methods;
  return (
    <Card
      title="Forms of payment"
      lead={fixed && `The tariff fixes these: ${methodNames(english, fixed.accepted)}.`}
    >
      {!fixed && (
        <OfficeForm office={office} action={savePaymentMethods} submit="Save the forms of payment">
          {PAYMENT_METHODS.map((method) => (
            <CheckboxField
              key={method}
              name={method}
              label={`By ${english.t(`choice.methods.${method}`)}`}
              defaultChecked={office.utility.settings.paymentMethods.includes(method)}
            />
          ))}
        </OfficeForm>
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
          action={saveReadingDay}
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

export default async function SettingsPage({ params }: PageProps<"/staff/[utility]/settings">) {
  const office = await officeFor("configure", params);
  const { phone, address, settings } = office.utility;
  return (
    <Page title="Settings">
      <Columns
        main={
          <>
            <Card title="The office" lead="Printed on every bill.">
              <OfficeForm office={office} action={saveContact} submit="Save the office">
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
              </OfficeForm>
            </Card>
            <Card title="Checks and limits">
              <OfficeForm office={office} action={saveLimits} submit="Save the limits">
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
            <Routes office={office} />
            <PaymentMethods office={office} />
          </>
        }
      />
    </Page>
  );
}
