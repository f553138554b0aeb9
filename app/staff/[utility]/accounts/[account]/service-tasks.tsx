import { TermsFields } from "@/components/staff/account-fields";
import { AccountTask, ReasonField, type TaskScope } from "@/components/staff/office-form";
import { SelectField, TextField } from "@/components/ui/fields";
import { english } from "@/lib/platform/i18n/catalogs";
import { attributeName, choiceName, serviceNames } from "@/lib/platform/i18n/choices";
import { accountAttributes } from "@/lib/rates/questions";
import { SERVICES } from "@/lib/rates/terms/vocabulary";
import { servicesOf } from "@/lib/rates/versions";

import { changeServiceAction, undoServiceChangeAction } from "./service-actions";

/** Each day on which an account's services or details changed, with what changed. */
export function datedChanges({ office, account }: TaskScope) {
  return (account.serviceChanges ?? []).flatMap(({ on, takes = {}, attributes = {} }) => {
    const services = SERVICES.flatMap((service) =>
      takes[service] === undefined
        ? []
        : `${serviceNames(english, [service])} ${takes[service] ? "starts" : "stops"}`,
    );
    const details = Object.entries(attributes).map(
      ([name, value]) =>
        `${attributeName(english, office.utility.tariff, name)}: ${choiceName(english, name, value)}`,
    );
    return on ? { on, what: [...services, ...details].join("; ") } : [];
  });
}

export function ServiceTasks({ scope }: { scope: TaskScope }) {
  const { office, account } = scope;
  if (
    servicesOf(office.version).length < 2 &&
    accountAttributes(office.utility.tariff).length === 0
  )
    return null;
  const changes = datedChanges(scope).map(({ on, what }) => ({
    value: on,
    label: `${english.shortDate(on)}: ${what}`,
  }));
  return (
    <>
      <AccountTask
        scope={scope}
        title="Start, stop or change a service"
        action={changeServiceAction}
        submit="Make the change"
      >
        <TextField
          name="on"
          type="date"
          label="First day of the change"
          hint="The period that it falls in is shared by days."
          defaultValue={office.today}
        />
        <TermsFields office={office} account={account} />
        <ReasonField />
      </AccountTask>

      <AccountTask
        scope={scope}
        title="Undo a change of service"
        action={undoServiceChangeAction}
        submit="Undo it"
        isSpent={changes.length === 0}
      >
        <SelectField name="on" label="Change" options={changes.toReversed()} />
        <ReasonField />
      </AccountTask>
    </>
  );
}
