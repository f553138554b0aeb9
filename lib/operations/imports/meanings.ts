import type { FieldValues } from "@/db/schema";
import { english } from "@/lib/platform/i18n/catalogs";
import { attributeName } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import { SERVICES } from "@/lib/rates/terms/vocabulary";
import { accountFields, codeFieldOf, takesField } from "./account-fields";
import { attributeFields } from "./importer";

// What an old system's code can be said to mean.

export interface Meaning {
  /** Such as `class=residential`. */
  value: string;
  label: string;
}

export const NOTHING_MORE = "nothing";

export function meaningsFor(office: Office, codeField: string): Meaning[] {
  const service = SERVICES.find((each) => codeFieldOf(each) === codeField);
  const fields = accountFields(office);
  const options = (name: string, labelOf: (choice: string, field: string) => string) =>
    fields
      .filter((field) => field.name === name)
      .flatMap(({ choices = [], label }) =>
        choices.map((choice) => ({
          value: `${name}=${choice.value}`,
          label: labelOf(choice.label, label),
        })),
      );
  return [
    ...options("class", (choice) => choice),
    ...attributeFields(office).flatMap(({ name, choices }) =>
      choices
        ? options(name, (choice, field) => `${field}: ${choice}`)
        : [0, 1, 2, 3, 4].map((count) => ({
            value: `${name}=${count}`,
            label: `${attributeName(english, office.utility.tariff, name)}: ${count}`,
          })),
    ),
    ...options("meter_use", (choice) => `${choice} meter`),
    ...options("meter_size", (choice) => `${choice} meter`),
    ...options("status", (choice) => `${choice} account`),
    ...(service
      ? [{ value: `${takesField(service)}=no`, label: `It does not take ${service}` }]
      : []),
    {
      value: NOTHING_MORE,
      label: service ? `Only that it takes ${service}` : "Nothing that we need",
    },
  ];
}

export const asMeanings = (values: FieldValues) => {
  const chosen = Object.entries(values).map(([field, value]) => `${field}=${value}`);
  return chosen.length > 0 ? chosen : [NOTHING_MORE];
};

/** Nothing, if two of them give one field different values. */
export function fromMeanings(chosen: string[]): FieldValues | undefined {
  const pairs = [...new Set(chosen)]
    .filter((meaning) => meaning !== NOTHING_MORE)
    .map((meaning) => meaning.split(/=(.*)/s, 2));
  const values = Object.fromEntries(pairs) as FieldValues;
  return Object.keys(values).length === pairs.length ? values : undefined;
}
