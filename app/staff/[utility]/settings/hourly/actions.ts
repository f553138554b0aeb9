"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { staffAction } from "@/app/_doors/staff";
import { clearFault } from "@/lib/platform/host/faults";
import { Sensitive } from "@/lib/platform/host/sealing";
import { enqueue } from "@/lib/platform/jobs/queue";
import { changeSettings } from "@/lib/platform/office/manage";
import type { Office } from "@/lib/platform/office/office";
import { USUAL_HOURLY } from "@/lib/platform/office/settings";
import { CLASSES } from "@/lib/rates/terms/vocabulary";
import { saveBeaconLogin } from "@/lib/system/feeds/beacon";

const hourlyOf = ({ utility }: Office) => utility.settings.hourly ?? USUAL_HOURLY;

export const turnHourlyOnAction = staffAction(
  "turn hourly meters on",
  "configure",
  z.object({}),
  (office) => {
    changeSettings(office, { hourly: hourlyOf(office) });
    return {};
  },
);

export const turnHourlyOffAction = staffAction(
  "turn hourly meters off",
  "configure",
  z.object({}),
  (office) => {
    changeSettings(office, { hourly: null });
    clearFault(office, "beacon");
    return {};
  },
);

const gallons = field
  .quantity("the gallons")
  .transform(Number)
  .refine((gallons) => gallons > 0, "Enter more than 0 gallons.");
const hours = field.whole("the hours", 2, 336);

export const changeLeakRulesAction = staffAction(
  "change leak rules",
  "configure",
  z.object({
    class: field.choice("a class", CLASSES),
    continuousGallons: gallons,
    continuousHours: hours,
    burstGallons: gallons,
    burstHours: hours,
  }),
  (office, typed) => {
    const rules = {
      continuous: { gallons: typed.continuousGallons, hours: typed.continuousHours },
      burst: { gallons: typed.burstGallons, hours: typed.burstHours },
    };
    const hourly = hourlyOf(office);
    changeSettings(office, {
      hourly: { ...hourly, leakRules: { ...hourly.leakRules, [typed.class]: rules } },
    });
    enqueue(office, "find_leaks", 0);
    return { message: "Saved. The last five weeks are being looked at again." };
  },
);

export const changeDaysOfHoursAction = staffAction(
  "change how long hours are kept",
  "configure",
  z.object({ daysOfHours: field.whole("the days", 35, 3660) }),
  (office, kept) => {
    changeSettings(office, { hourly: { ...hourlyOf(office), ...kept } });
    return { message: "Saved." };
  },
);

export const changeBeaconLoginAction = staffAction(
  "change BEACON sign-in",
  "configure",
  z.object({
    user: field.text("the user name"),
    password: field.text("the password").transform((typed) => new Sensitive(typed)),
  }),
  (office, { user, password }) => ({
    async afterward() {
      await saveBeaconLogin(office, user, password);
      return { message: "BEACON accepts it. The first reads come within the hour." };
    },
  }),
);

export const stopBeaconAction = staffAction(
  "stop fetching from BEACON",
  "configure",
  z.object({}),
  (office) => {
    changeSettings(office, { hourly: { ...hourlyOf(office), beacon: undefined } });
    clearFault(office, "beacon");
    return {};
  },
);
