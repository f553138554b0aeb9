"use server";

import { z } from "zod";
import { accountAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { recordViolation } from "@/lib/operations/advisories/violations";
import { PENALTIES } from "@/lib/rules/rationing";

export const recordViolationAction = accountAction(
  "record violation",
  "collect",
  (office) =>
    z.object({
      key: field.key,
      seenAt: field.moment(office, "when it was seen"),
      note: field.note("what was seen"),
      penalty: field.choice("a penalty", PENALTIES),
      cents: field.optional(field.centsOrZero("the installed cost")),
      beyondVariance: field.checkbox,
    }),
  ({ office, account }, violation) => {
    recordViolation(office, account, violation);
    return { message: "It is recorded. Print the letter from the timeline, and mail it." };
  },
);
