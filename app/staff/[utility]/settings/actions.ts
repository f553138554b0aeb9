"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { reviewSmallDebts, setHoliday } from "@/lib/operations/collections/calendar";
import { english } from "@/lib/platform/i18n/catalogs";
import { setLogo } from "@/lib/platform/office/logo";
import { changeSettings } from "@/lib/platform/office/manage";
import { openOffice } from "@/lib/platform/office/office";
import { MAX_USAGE } from "@/lib/rates/terms/vocabulary";
import { setReadingDay } from "@/lib/records/meters/routes";

const SAVED = { message: "Saved." };

export const saveContactAction = staffAction(
  "change settings",
  "configure",
  z.object({
    phone: field.text("the phone number"),
    address: field.text("the address"),
    officeHours: field.text("the office hours"),
  }),
  (office, contact) => {
    changeSettings(office, contact);
    return SAVED;
  },
);

export const saveLimitsAction = staffAction(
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

export const setReadingDayAction = staffAction(
  "set reading day",
  "configure",
  z.object({ route: field.id, day: field.optional(field.whole("the reading day", 1, 31)) }),
  (office, { route, day }) => {
    setReadingDay(office, route, day ?? null);
    return SAVED;
  },
);

export const saveShutoffTermsAction = staffAction(
  "change settings",
  "configure",
  z.object({
    noticeFromCents: field.cents("the smallest debt"),
    saturday: field.checkbox,
    sunday: field.checkbox,
  }),
  (office, { noticeFromCents, saturday, sunday }) => {
    changeSettings(office, {
      noticeFromCents,
      dutyDays: [...(sunday ? [0] : []), ...(saturday ? [6] : [])],
    });
    if (noticeFromCents < office.utility.settings.noticeFromCents)
      reviewSmallDebts(openOffice(office, office.utility.id));
    return SAVED;
  },
);

const date = field.date("the day");

export const addHolidayAction = staffAction(
  "add holiday",
  "configure",
  z.object({ date, name: field.text("its name") }),
  (office, { date, name }) => {
    setHoliday(office, date, name);
    return { message: `${english.date(date)} is a holiday.` };
  },
);

export const dropHolidayAction = staffAction(
  "drop holiday",
  "configure",
  z.object({ date }),
  (office, { date }) => {
    setHoliday(office, date, undefined);
    return {};
  },
);

export const removeLogoAction = staffAction("remove logo", "configure", z.object({}), (office) => {
  setLogo(office, undefined);
  return {};
});
