"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import { clearComparison } from "@/lib/operations/imports/parallel";

export const clearParallelRunAction = staffAction(
  "clear parallel run",
  "manage_accounts",
  z.object({}),
  (office) => {
    clearComparison(office);
    return {};
  },
);
