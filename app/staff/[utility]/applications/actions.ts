"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { accountByNumber } from "@/lib/accounts/find";
import { Refusal } from "@/lib/refusal";
import { approveApplication, refuseApplication } from "@/lib/requests/decide";
import type { Office } from "@/lib/utilities/office";

const start = (office: Office) => ({
  application: field.id,
  date: field.pastDate(office, "the first day of service"),
  reading: field.quantity("the meter's reading"),
});

export const approveWithNewMeter = staffAction(
  "approve application",
  "manage_accounts",
  (office) =>
    z.object({
      ...start(office),
      ...field.meter(office),
      route: field.optional(field.text("the route")),
    }),
  (office, { application, date, route, ...meter }) => {
    approveApplication(office, application, { date, route, meter });
    return {};
  },
);

export const approveAtLocation = staffAction(
  "approve application",
  "manage_accounts",
  (office) => z.object({ ...start(office), previous: field.text("the last account's number") }),
  (office, { application, previous, ...start }) => {
    const account = accountByNumber(office, previous);
    if (!account) throw new Refusal(`There is no account ${previous}.`, "previous");
    approveApplication(office, application, { ...start, previousAccountId: account.id });
    return {};
  },
);

export const refuse = staffAction(
  "refuse application",
  "manage_accounts",
  z.object({ application: field.id, reason: field.text("the reason") }),
  (office, { application, reason }) => {
    refuseApplication(office, application, reason);
    return {};
  },
);
