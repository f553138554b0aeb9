"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { toDollars } from "@/lib/rates/numbers";
import { resolveTariffNote } from "@/lib/utilities/manage";

export const resolveNote = staffAction(
  "resolve tariff note",
  "configure",
  z.object({
    effective: z.string(),
    noteId: z.string(),
    figure: field.optional(field.cents("the correct figure").transform(toDollars)),
    resolution: field.text("how you know"),
  }),
  (office, resolution) => {
    resolveTariffNote(office, resolution);
    return {};
  },
);
