"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { setReadingDay } from "@/lib/meters/routes";
import { MAX_USAGE, PAYMENT_METHODS } from "@/lib/rates/vocabulary";
import { Refusal } from "@/lib/refusal";
import { changeSettings } from "@/lib/utilities/manage";

const SAVED = { message: "Saved." };

export const saveContact = staffAction(
  "change settings",
  "configure",
  z.object({ phone: field.text("the phone number"), address: field.text("the address") }),
  (office, contact) => {
    changeSettings(office, contact);
    return SAVED;
  },
);

export const saveLimits = staffAction(
  "change settings",
  "configure",
  z.object({
    highUseWithoutHistory: field.whole("the limit with no history", 1, MAX_USAGE),
    highUseTimesPeak: field.whole("the times its highest month", 1, 1000),
    highUseFloor: field.whole("the use that is never held", 0, MAX_USAGE),
    rolloverPercent: field.whole("the rollover percent", 0, 50),
    mostEstimatesInARow: field.whole("the estimates in a row", 0, 12),
    requestWorkingDays: field.whole("the days to answer", 1, 60),
    backBillingMonths: field.whole("the months of back-billing", 0, 120),
  }),
  (office, limits) => {
    changeSettings(office, limits);
    return SAVED;
  },
);

export const savePaymentMethods = staffAction(
  "change settings",
  "configure",
  z.record(z.string(), z.string()),
  (office, ticked) => {
    const paymentMethods = PAYMENT_METHODS.filter((method) => ticked[method] === "yes");
    if (paymentMethods.length === 0) throw new Refusal("Choose at least one form of payment.");
    changeSettings(office, { paymentMethods });
    return SAVED;
  },
);

export const saveReadingDay = staffAction(
  "set reading day",
  "configure",
  z.object({ route: field.id, day: field.optional(field.whole("the reading day", 1, 31)) }),
  (office, { route, day }) => {
    setReadingDay(office, route, day ?? null);
    return SAVED;
  },
);
