"use server";

import { z } from "zod";
import { requestForm } from "@/app/_doors/request-form";
import { accountAction, staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { staffPath } from "@/lib/core/urls";
import { fulfillRequest, type WorkReport } from "@/lib/operations/requests/fulfill";
import { declineRequest, makeRequest, requestById } from "@/lib/operations/requests/requests";
import { isSwapped } from "@/lib/operations/requests/work";
import type { Office } from "@/lib/platform/office/office";
import type { ServiceRequest } from "@/lib/records/standing/requests";

export const takeRequestAction = accountAction(
  "take request",
  "manage_accounts",
  requestForm,
  ({ office, account }, request) => ({
    goTo: staffPath(office, "requests", makeRequest(office, account, request)),
  }),
);

/** What the fields of `ReportFields` accept for a kind of request. */
function reportOn(office: Office, request: ServiceRequest): z.ZodType<WorkReport> {
  const date = field.pastDate(office, "the day");
  const reading = field.quantity("the reading");
  const usual = z.object({
    note: field.optional(field.note("the result")),
    cents: field.optional(field.centsOrZero("the actual cost")),
    chargeFee: field.checkbox,
  });
  switch (request.kind) {
    case "move_out":
    case "transfer":
    case "seasonal_stop":
      return usual.extend({ date }).and(field.readings);
    case "restart":
      return usual.extend({ date });
    case "meter_size":
      if (isSwapped(office, request)) return usual;
      return usual
        .extend({
          date,
          reading,
          first: field.quantity("the new meter's reading"),
          ...field.meter(office),
        })
        .transform(({ first, serial, size, dials, multiplier, ...report }) => ({
          ...report,
          meter: { serial, size, dials, multiplier, reading: first },
        }));
    case "meter_test":
      return usual
        .extend({
          date,
          percent: field.percent("what the meter counted", 1000),
          tester: field.text("who tested it"),
          removedOn: field.optional(date),
        })
        .transform(({ percent, tester, removedOn, ...report }) => ({
          ...report,
          test: { percent, tester, removedOn },
        }));
    case "leak_adjustment":
      return usual
        .extend(field.leak)
        .transform(({ normalUsage, percent, meterUse, isException, ...report }) => ({
          ...report,
          leak: { normalUsage, percent, meterUse, isException },
        }));
    case "payment_plan":
      return usual.extend({ months: field.whole("the number of payments", 1, 36) });
    case "variance":
      return usual.extend({ until: field.date("the last day of the variance") });
    case "medical_hold":
      return usual.extend({ until: field.date("the last day of the hold") });
    default:
      return usual;
  }
}

export const fulfillRequestAction = staffAction(
  "fulfil request",
  "manage_accounts",
  z.looseObject({ request: field.id }),
  (office, typed) => {
    const request = requestById(office, typed.request);
    fulfillRequest(office, request, reportOn(office, request).parse(typed));
    return {};
  },
);

export const declineRequestAction = staffAction(
  "decline request",
  "manage_accounts",
  z.object({ request: field.id, note: field.note("the reason") }),
  (office, { request, note }) => {
    declineRequest(office, requestById(office, request), note);
    return {};
  },
);
