// What the fields of components/staff/account-fields.tsx accept.
import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { LOCALES } from "@/lib/core/locales";
import { english } from "@/lib/platform/i18n/catalogs";
import { serviceOptions } from "@/lib/platform/i18n/choices";
import type { Office } from "@/lib/platform/office/office";
import { orRefuse } from "@/lib/platform/tables/cells";
import { readServices } from "@/lib/rates/inputs";
import { accountAttributes } from "@/lib/rates/questions";

export const customer = z
  .object({
    name: field.text("the customer's name"),
    mailingAddress: field.optional(field.text("the mailing address")),
    email: field.optional(field.email("the email address")),
    phone: field.optional(field.text("the phone number")),
    language: field.choice("a language", LOCALES),
    paperless: field.checkbox,
  })
  .refine(({ paperless, email }) => email || !paperless, {
    path: ["email"],
    error: "Bills by email need an email address.",
  })
  .transform((details) => ({ customer: details }));

export const customerClass = ({ utility }: Office) =>
  field.choice("a type of customer", utility.tariff.classes);

export function terms(office: Office) {
  const declared = accountAttributes(office.utility.tariff);
  const attributes = z
    .object(
      Object.fromEntries(
        declared.map(([name, { label, values }]) => [
          `attribute.${name}`,
          field.optional(
            values.length > 0 ? field.choice(label.en, values) : field.quantity(label.en),
          ),
        ]),
      ),
    )
    .transform((typed) => ({
      attributes: Object.fromEntries(
        declared.map(([name]) => [name, typed[`attribute.${name}`] ?? ""]),
      ),
    }));
  const mixes = serviceOptions(english, office.version).map(({ value }) => value);
  return z
    .object({ service: field.optional(field.choice("the services", mixes)) })
    .transform(({ service }) => ({ services: orRefuse(readServices(office.version, service)) }))
    .and(attributes);
}

export const service = (office: Office) =>
  z
    .object({
      address: field.text("the service address"),
      class: customerClass(office),
      route: field.optional(field.text("the route")),
      sequence: field.optional(field.whole("the order on the route", 0, 1_000_000_000)),
    })
    .and(terms(office));

export const reason = field.text("a reason");
