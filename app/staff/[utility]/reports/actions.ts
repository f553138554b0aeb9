"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { recordSupply } from "@/lib/output/reports/water-loss";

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
