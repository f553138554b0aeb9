"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { sendAgain, withdraw } from "@/lib/platform/outbox/outbox";

export const resend = staffAction(
  "resend mail",
  "bill",
  z.object({ message: field.id, recipient: field.email("the address") }),
  (office, { message, recipient }) => {
    sendAgain(office, message, recipient);
    return { message: "It is back in the queue." };
  },
);

export const giveUp = staffAction(
  "withdraw mail",
  "bill",
  z.object({ message: field.id }),
  (office, { message }) => {
    withdraw(office, message);
    return {};
  },
);
