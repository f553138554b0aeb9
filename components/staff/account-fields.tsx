import { CheckboxField, SelectField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { LANGUAGE_NAMES, LOCALES } from "@/lib/core/locales";
import { english } from "@/lib/platform/i18n/catalogs";
import {
  attributeName,
  optionsFor,
  serviceOptions,
  servicesValue,
} from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import { accountAttributes } from "@/lib/rates/questions";
import { servicesOf } from "@/lib/rates/versions";
import type { Account } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";

const LANGUAGES = LOCALES.map((value) => ({ value, label: LANGUAGE_NAMES[value] }));

export function CustomerFields({ account }: { account?: Account }) {
  return (
    <>
      <TextField name="name" label="Name" defaultValue={account?.name} />
      <TextField
        name="mailingAddress"
        label="Mailing address, if different"
        defaultValue={account?.mailingAddress ?? ""}
      />
      <TextField name="email" type="email" label="Email" defaultValue={account?.email ?? ""} />
      <Pair>
        <TextField name="phone" type="tel" label="Phone" defaultValue={account?.phone ?? ""} />
        <SelectField
          name="language"
          label="Language of bills"
          options={LANGUAGES}
          defaultValue={account?.language}
        />
      </Pair>
      <CheckboxField
        name="paperless"
        label="Send bills by email only"
        defaultChecked={account?.paperless}
      />
    </>
  );
}

export function ClassField({ office, account }: { office: Office; account?: Account }) {
  const options = optionsFor(english, { name: "class", values: office.utility.tariff.classes });
  return (
    <SelectField
      name="class"
      label="Type of customer"
      options={options}
      defaultValue={account?.class}
    />
  );
}

/** The services that an account takes today, and the details that its tariff prices by. */
export function TermsFields({ office, account }: { office: Office; account?: Account }) {
  const {
    utility: { tariff },
    version,
    today,
  } = office;
  const terms = account && termsOn(account, today);
  return (
    <>
      {accountAttributes(tariff).map(([name, { values, default: usual }]) => {
        const field = {
          name: `attribute.${name}`,
          label: attributeName(english, tariff, name),
          defaultValue: terms?.attributes[name] || usual,
        };
        const options = [
          ...(usual ? [] : [{ value: "", label: "Not known" }]),
          ...optionsFor(english, { name, values }),
        ];
        return values.length > 0 ? (
          <SelectField key={name} {...field} options={options} />
        ) : (
          <TextField key={name} {...field} inputMode="decimal" />
        );
      })}
      {servicesOf(version).length > 1 && (
        <SelectField
          name="service"
          label="Services"
          options={serviceOptions(english, version)}
          defaultValue={servicesValue(version, terms?.services)}
        />
      )}
    </>
  );
}

export function ServiceFields({ office, account }: { office: Office; account?: Account }) {
  return (
    <>
      <TextField name="address" label="Service address" defaultValue={account?.address} />
      <ClassField office={office} account={account} />
      <TermsFields office={office} account={account} />
      <Pair>
        <TextField name="route" label="Route" defaultValue={account?.route ?? ""} />
        <TextField
          name="sequence"
          label="Order on the route"
          inputMode="numeric"
          defaultValue={account?.sequence ?? ""}
        />
      </Pair>
    </>
  );
}
