"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { setInterestRate } from "@/lib/records/deposits/interest";

export const setInterestRateAction = staffAction(
  "set deposit interest",
  "bill",
  z.object({
    year: field.whole("the year", 1970, 2200),
    percent: field.percent("the rate", 25),
  }),
  (office, { year, percent }) => {
    setInterestRate(office, year, percent);
    return { message: `The rate for ${year} is ${percent}%.` };
  },
);
