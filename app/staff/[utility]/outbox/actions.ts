"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { recordLettersMailed } from "@/lib/output/channels/paper";
import { retryNow } from "@/lib/platform/host/faults";
import { english } from "@/lib/platform/i18n/catalogs";
import { sendAgain, sendAllFailedAgain, withdrawMessage } from "@/lib/platform/outbox/outbox";

export const resendMailAction = staffAction(
  "resend mail",
  "bill",
  z.object({ message: field.id, recipient: field.optional(field.email("the address")) }),
  (office, { message, recipient }) => {
    sendAgain(office, message, recipient);
    return { message: "It is back in the queue." };
  },
);

export const withdrawMailAction = staffAction(
  "withdraw mail",
  "bill",
  z.object({ message: field.id }),
  (office, { message }) => {
    withdrawMessage(office, message);
    return {};
  },
);

export const resendAllFailedAction = staffAction(
  "resend failed mail",
  "bill",
  z.object({}),
  (office) => {
    for (const service of ["mail", "texts"] as const) retryNow(office, service);
    return { message: `Back in the queue: ${english.number(sendAllFailedAgain(office))}.` };
  },
);

export const recordLettersMailedAction = staffAction(
  "record letters mailed",
  "bill",
  z.object({ through: field.id }),
  (office, { through }) => {
    recordLettersMailed(office, through);
    return {};
  },
);
