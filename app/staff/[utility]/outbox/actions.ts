"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { sendAgain, withdrawMessage } from "@/lib/platform/outbox/outbox";

export const resendMailAction = staffAction(
  "resend mail",
  "bill",
  z.object({ message: field.id, recipient: field.email("the address") }),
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
