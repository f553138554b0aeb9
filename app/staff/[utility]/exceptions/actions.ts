"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { accountAction } from "@/app/_doors/staff";
import { orderReread, retypeDoubtedRead } from "@/lib/operations/field/dispatch";

export const retypeReadAction = accountAction(
  "retype read",
  "bill",
  z.object({
    placementId: field.id,
    date: z.iso.date(),
    reading: field.quantity("the true reading"),
  }),
  ({ office, account }, read) => {
    retypeDoubtedRead(office, account, read);
    return {};
  },
);

export const orderRereadAction = accountAction(
  "order re-read",
  "bill",
  z.object({}),
  ({ office, account }) => {
    orderReread(office, account);
    return {};
  },
);
