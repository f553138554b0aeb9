"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { accountAction, staffAction } from "@/app/_doors/staff";
import type { WorkKind } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import { orderConnection } from "@/lib/operations/applications/advance";
import { applicationById } from "@/lib/operations/applications/applications";
import {
  accountVisited,
  closeWorkOrder,
  reportNotDone,
  type FieldReport,
} from "@/lib/operations/field/close";
import { callOff, confirmCalledOff, orderAgain, orderWork } from "@/lib/operations/field/dispatch";
import { questionReadings } from "@/lib/operations/field/doubts";
import { requestById } from "@/lib/operations/requests/requests";
import { orderWorkForRequest } from "@/lib/operations/requests/work";
import type { Office } from "@/lib/platform/office/office";
import { accountNumbered } from "@/lib/records/accounts/exact";
import { updateWorkOrder, WORK_KINDS, workOrderById } from "@/lib/records/work-orders/orders";

const order = z.object({
  kind: field.choice("the work", Object.keys(WORK_KINDS) as WorkKind[]),
  dueOn: field.date("the day"),
  instructions: field.optional(field.note("the instructions")),
  confirmed: field.confirmed,
});

const toOrder = (office: Office, id: number) => ({ goTo: staffPath(office, "work-orders", id) });

export const orderWorkAction = staffAction(
  "make work order",
  "manage_accounts",
  order.extend({
    number: field.optional(field.text("the account number")),
    place: field.optional(field.text("the place")),
  }),
  (office, { number, ...work }) =>
    toOrder(
      office,
      orderWork(office, { ...work, accountId: number ? accountNumbered(office, number).id : null }),
    ),
);

export const orderWorkOnAccountAction = accountAction(
  "make work order",
  "manage_accounts",
  order,
  ({ office, account }, { kind, dueOn, instructions, confirmed }) =>
    toOrder(
      office,
      orderWork(office, { kind, dueOn, instructions, confirmed, accountId: account.id }),
    ),
);

export const orderWorkForRequestAction = staffAction(
  "make work order",
  "manage_accounts",
  z.object({ request: field.id }),
  (office, { request }) => {
    orderWorkForRequest(office, requestById(office, request));
    return {};
  },
);

export const orderConnectionAction = staffAction(
  "make work order",
  "manage_accounts",
  z.object({ application: field.id }),
  (office, { application }) => {
    orderConnection(office, applicationById(office, application));
    return {};
  },
);

/** The fields of `CloseFields`. Those of a new meter are there only if one is set. */
function reportIn(office: Office, typed: Record<string, unknown>): FieldReport {
  const usual = z
    .object({
      date: field.pastDate(office, "the day"),
      note: field.optional(field.note("the note")),
      position: field.position,
      afterHours: field.checkbox,
    })
    .and(field.readings);
  if (typed.first === undefined) return usual.parse(typed);
  const newMeter = z
    .object({ first: field.quantity("the new meter's first reading"), ...field.meter(office) })
    .transform(({ first, ...meter }) => ({ meter: { ...meter, reading: first } }));
  return usual.and(newMeter).parse(typed);
}

export const closeWorkOrderAction = staffAction(
  "close work order",
  "read_meters",
  z.looseObject({ order: field.id, confirmed: field.confirmed }),
  (office, typed) => {
    const order = workOrderById(office, typed.order);
    const report = reportIn(office, typed);
    const account = order.status === "open" && accountVisited(office, order, report.date);
    // A shutoff is not held up by a question, since the guard must have the first word.
    if (account && order.cause !== "nonpayment")
      questionReadings(office, account, { ...report, confirmed: typed.confirmed });
    closeWorkOrder(office, order, report);
    return {};
  },
);

export const reportNotDoneAction = staffAction(
  "hand back work order",
  "read_meters",
  z.object({ order: field.id, note: field.note("what stopped you") }),
  (office, { order, note }) => {
    reportNotDone(office, workOrderById(office, order), note);
    return {};
  },
);

export const confirmCalledOffAction = staffAction(
  "answer withdrawn shutoff",
  "read_meters",
  z.object({ order: field.id, water: z.enum(["on", "off"]) }),
  (office, { order, water }) => {
    confirmCalledOff(office, workOrderById(office, order), { isOff: water === "off" });
    return { goTo: staffPath(office, "work-orders") };
  },
);

export const callOffAction = staffAction(
  "withdraw work order",
  "manage_accounts",
  z.object({ order: field.id, why: field.text("the reason") }),
  (office, { order, why }) => {
    callOff(office, workOrderById(office, order), why);
    return {};
  },
);

export const answerNotDoneAction = staffAction(
  "answer work order",
  "manage_accounts",
  z.object({ order: field.id, answer: z.enum(["again", "leave"]) }),
  (office, { order, answer }) => {
    const failed = workOrderById(office, order);
    if (answer === "again") return toOrder(office, orderAgain(office, failed));
    if (failed.status === "not_done") updateWorkOrder(office, failed.id, { needsAnswer: false });
    return {};
  },
);
