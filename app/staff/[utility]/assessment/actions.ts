"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { levyAssessment } from "@/lib/operations/billing/fees";
import { english } from "@/lib/platform/i18n/catalogs";

export const levyAssessmentAction = staffAction(
  "levy assessment",
  "configure",
  z.object({
    cents: field.cents("the total"),
    share: field.choice("how to share it", ["equally", "by_meter"]),
    reason: field.text("the board's decision"),
    confirmed: field.checkbox.refine(Boolean, "Confirm that the board voted for it."),
    key: field.key,
  }),
  (office, levy) => ({
    message: `${english.money(levy.cents)} is shared among ${english.number(levyAssessment(office, levy))} members, and will show on their next bills.`,
  }),
);
