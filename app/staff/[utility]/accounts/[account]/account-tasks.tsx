import { ClassField, CustomerFields, ServiceFields } from "@/components/staff/account-fields";
import { hourlyHint, ReadingFields } from "@/components/staff/meter-fields";
import {
  AccountTask,
  MenuLink,
  ReasonField,
  Tasks,
  type TaskScope,
} from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { serviceDates } from "@/lib/operations/corrections/service-dates";
import { english } from "@/lib/platform/i18n/catalogs";
import { optionsFor } from "@/lib/platform/i18n/choices";

import { currentMeters } from "@/lib/records/meters/swap";
import {
  closeAccountAction,
  correctServiceDateAction,
  editCustomerAction,
  editServiceAction,
  moveInAction,
  reopenAccountAction,
} from "./account-actions";
import { ServiceTasks } from "./service-tasks";

export function AccountTasks({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  const { version } = office;
  const sizes = optionsFor(english, { name: "meter_size", values: version.meter_sizes });
  const days = serviceDates(account).map(({ date, what }) => ({
    value: date,
    label: `${what}, ${english.shortDate(date)}`,
  }));
  const meters = currentMeters(office, account.locationId);
  const handover = (day: string) => (
    <Pair>
      <TextField name="date" type="date" label={day} defaultValue={office.today} />
      <ReadingFields meters={meters} label="Reading on that day" hint={hourlyHint(scope)} />
    </Pair>
  );
  return (
    <Tasks title="Account">
      <AccountTask
        scope={scope}
        title="Edit the customer"
        action={editCustomerAction}
        submit="Save the customer"
      >
        <CustomerFields account={account} />
      </AccountTask>
      <AccountTask
        scope={scope}
        title="Edit the service"
        action={editServiceAction}
        submit="Save the service"
      >
        <ServiceFields office={office} account={account} />
        {version.fees.some(({ basis }) => basis === "monthly_per_inch") && (
          <SelectField
            name="supplementalSize"
            label="Supplemental emergency meter"
            options={[{ value: "", label: "None" }, ...sizes]}
            defaultValue={account.supplementalSize ?? ""}
          />
        )}
      </AccountTask>
      <ServiceTasks scope={scope} />
      <AccountTask
        scope={scope}
        title="Move someone in"
        action={moveInAction}
        submit="Open their account"
      >
        {!account.closedOn && (
          <p className="text-muted">
            This account closes on the same {meters.length === 1 ? "reading" : "day"}.
          </p>
        )}
        {handover("Their first day")}
        <CustomerFields />
        <ClassField office={office} />
      </AccountTask>
      {!account.closedOn && (
        <AccountTask
          scope={scope}
          title="Close the account"
          action={closeAccountAction}
          submit="Close it"
          look="danger"
        >
          <p className="text-muted">
            The next run issues its final bill.
            {account.renter && " It goes to the customer, and the renter’s online access ends."}
          </p>
          {handover("Last day of service")}
        </AccountTask>
      )}
      {days.length > 0 && (
        <AccountTask
          scope={scope}
          title="Correct a move or season date"
          action={correctServiceDateAction}
          submit="Correct and rebill"
        >
          <SelectField
            name="was"
            label="Recorded as"
            options={days}
            defaultValue={days.at(-1)?.value}
          />
          <TextField name="date" type="date" label="True day" />
          <ReadingFields
            meters={meters}
            label="Reading on the true day"
            hint={
              account.pauses.some(({ end }) => end)
                ? "Not needed for the day that service came back on."
                : undefined
            }
          />
          <ReasonField />
        </AccountTask>
      )}

      <AccountTask
        scope={scope}
        title="Undo the move-out"
        action={reopenAccountAction}
        submit="Open it again"
        isSpent={!account.closedOn}
      >
        <ReasonField />
      </AccountTask>
      {!scope.chosenTask && (
        <Only office={office} may="manage_accounts">
          <MenuLink href={`${staffPath(office, "accounts", "new")}?like=${account.id}`}>
            Add a location for this customer
          </MenuLink>
        </Only>
      )}
    </Tasks>
  );
}
