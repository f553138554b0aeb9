"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { accountAction } from "@/app/_doors/staff";
import { orderReread } from "@/lib/operations/field/dispatch";
import { retypeRead } from "@/lib/records/meters/unbilled-reads";
import { withdrawRereadOf } from "@/lib/records/work-orders/orders";

export const retypeReadAction = accountAction(
  "retype read",
  "bill",
  z.object({
    placementId: field.id,
    date: z.iso.date(),
    reading: field.quantity("the true reading"),
  }),
  ({ office, account }, read) => {
    retypeRead(office, account, read);
    withdrawRereadOf(office, account.id, read.date);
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
