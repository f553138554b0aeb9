// What the fields of components/staff/account-fields.tsx accept.
import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { LOCALES } from "@/lib/core/locales";
import type { Office } from "@/lib/platform/office/office";
import { accountAttributes } from "@/lib/rates/questions";
import { servicesOf } from "@/lib/rates/versions";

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

export function service(office: Office) {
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
  return z
    .object({
      address: field.text("the service address"),
      class: customerClass(office),
      service: field.optional(field.choice("the services", servicesOf(office.version))),
      route: field.optional(field.text("the route")),
      sequence: field.optional(field.whole("the order on the route", 0, 1_000_000_000)),
    })
    .transform(({ service, ...rest }) => ({ ...rest, services: service && [service] }))
    .and(attributes);
}

export const reason = field.text("a reason");
