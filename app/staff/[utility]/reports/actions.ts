"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { ConfirmationNeeded } from "@/lib/core/refusal";
import { recordSupply } from "@/lib/output/reports/water-loss";
import { english } from "@/lib/platform/i18n/catalogs";
import { closeMonth, lastDayOf } from "@/lib/records/ledger/months";

export const recordWaterSupplyAction = staffAction(
  "record water supply",
  "bill",
  z.object({
    month: z.iso.date("Choose a month.").endsWith("-01", "Choose a month."),
    pumped: field.quantity("the gallons pumped"),
    bought: field.quantity("the gallons bought"),
  }),
  (office, supply) => {
    recordSupply(office, supply);
    return { message: "Saved." };
  },
);

export const closeMonthAction = staffAction(
  "close month",
  "bill",
  z.object({ month: field.text("the month"), confirmed: field.confirmed }),
  (office, { month, confirmed }) => {
    const isNew = closeMonth(office, month);
    const name = english.monthAndYear(lastDayOf(month));
    if (isNew && confirmed !== month)
      throw new ConfirmationNeeded(
        `${name} and every month before it will be closed, and cannot be opened again.`,
        month,
      );
    return { message: `${name} is closed.` };
  },
);
