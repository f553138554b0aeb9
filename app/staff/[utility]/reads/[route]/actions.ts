"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { recordSheet } from "@/lib/records/meters/route-sheet";

export const enterReadsAction = staffAction(
  "enter reads",
  "read_meters",
  (office) => z.looseObject({ date: field.pastDate(office, "the read date") }),
  (office, typed) => ({ message: `Readings saved: ${recordSheet(office, typed.date, typed)}.` }),
);
