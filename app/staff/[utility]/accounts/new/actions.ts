"use server";

import { z } from "zod";
import { accountAction, staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { staffPath } from "@/lib/core/urls";
import {
  openAccount,
  refuseIfNeedsMeter,
  type CustomerDetails,
} from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { customer, service } from "../schemas";

const opening = (office: Office) =>
  service(office).and(
    z.object({
      number: field.optional(field.text("the account number")),
      date: field.pastDate(office, "the first day of service"),
      unmetered: field.checkbox,
      reading: field.optional(field.quantity("the meter's reading")),
      ...field.meter(office),
    }),
  );

function openFor(
  office: Office,
  customer: CustomerDetails | number,
  input: z.infer<ReturnType<typeof opening>>,
) {
  const { address, attributes, route, sequence, serial, size, dials, multiplier, reading } = input;
  if (input.unmetered) {
    if (reading !== undefined)
      throw new Refusal("An account with no meter has no reading.", "reading");
    const { services } = input;
    refuseIfNeedsMeter(
      office,
      { services, attributes: { ...attributes, class: input.class } },
      "unmetered",
    );
  } else if (reading === undefined) throw new Refusal("Enter the meter's reading.", "reading");
  const id = openAccount(office, {
    number: input.number,
    customer,
    location: {
      address,
      attributes,
      route,
      sequence,
      meter: reading === undefined ? undefined : { serial, size, dials, multiplier, reading },
    },
    class: input.class,
    services: input.services,
    openedOn: input.date,
    isNewService: true,
  });
  return { goTo: staffPath(office, "accounts", id) };
}

export const openAccountAction = staffAction(
  "open account",
  "manage_accounts",
  (office) => customer.and(opening(office)),
  (office, input) => openFor(office, input.customer, input),
);

export const openAnotherAccountAction = accountAction(
  "open account",
  "manage_accounts",
  opening,
  ({ office, account }, input) => openFor(office, account.customerId, input),
);
