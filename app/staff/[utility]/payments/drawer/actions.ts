"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { staffAction } from "@/app/_doors/staff";
import { BILLS, countDrawer } from "@/lib/operations/payments/counter/drawer";

const counts = z.object(
  Object.fromEntries(
    BILLS.map((dollars) => [
      `bills.${dollars}`,
      field.optional(field.whole(`the $${dollars} bills`, 0, 100_000)),
    ]),
  ),
);

export const countDrawerAction = staffAction(
  "count drawer",
  "collect",
  (office) =>
    z
      .object({
        date: field.pastDate(office, "the day"),
        startCents: field.centsOrZero("the change that the day began with"),
        coinCents: field.optional(field.centsOrZero("the coins")),
        note: field.optional(field.text("the note")),
      })
      .and(
        counts.transform((typed) => ({
          billCents: BILLS.reduce(
            (sum, dollars) => sum + 100 * dollars * (typed[`bills.${dollars}`] ?? 0),
            0,
          ),
        })),
      ),
  (office, { billCents, coinCents = 0, ...count }) => ({
    message: countDrawer(office, { ...count, countedCents: billCents + coinCents }),
  }),
);
