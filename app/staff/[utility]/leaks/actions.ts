"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { accountAction, staffAction } from "@/app/_doors/staff";
import { orderWork } from "@/lib/operations/field/dispatch";
import { askToTakeReads } from "@/lib/operations/hourly/take-reads";
import { letReadStand } from "@/lib/records/intervals/taken";

export const orderVisitAction = accountAction(
  "make work order",
  "manage_accounts",
  z.object({
    kind: field.choice("the work", ["leak_check", "repair"] as const),
    instructions: field.note("the instructions"),
  }),
  ({ office, account }, { kind, instructions }) => {
    orderWork(office, { kind, instructions, accountId: account.id });
    return {};
  },
);

export const letReadStandAction = staffAction(
  "let a read stand",
  "bill",
  z.object({ meter: field.id, at: field.id }),
  (office, { meter, at }) => {
    letReadStand(office, meter, at);
    return {};
  },
);

export const takeReadsAction = staffAction(
  "take reads from hourly meters",
  "bill",
  (office) =>
    z.object({ date: field.pastDate(office, "the day"), route: field.optional(field.id) }),
  (office, { date, route }) => {
    askToTakeReads(office, date, route);
    return {
      message:
        "They are being taken. A meter that sent no read that day stays on the list to be read.",
    };
  },
);
