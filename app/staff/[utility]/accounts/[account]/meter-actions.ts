"use server";

import { z } from "zod";
import { accountAction, correctionAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import {
  acceptUse,
  billByDays,
  billRouteByDays,
  estimateUse,
  undoByDays,
} from "@/lib/operations/billing/usage-decisions";
import {
  correctMeter,
  correctRead,
  disregardRead,
  uncrossMeters,
} from "@/lib/operations/corrections/meter-errors";
import { describeRebill } from "@/lib/operations/corrections/rebill";
import { overrideWinterAverage } from "@/lib/operations/corrections/winter-override";
import type { Office } from "@/lib/platform/office/office";
import { accountByNumber } from "@/lib/records/accounts/find";
import { recordRead } from "@/lib/records/meters/reads";
import { swapMeter } from "@/lib/records/meters/swap";
import { reason } from "../schemas";

const reading = field.quantity("the reading");

export const enterReadAction = accountAction(
  "enter read",
  "read_meters",
  (office) => z.object({ date: field.pastDate(office, "the read date"), reading }),
  ({ office, account }, { date, reading }) => {
    recordRead(office, account, date, reading);
    return { message: "The read is saved." };
  },
);

export const acceptUseAction = accountAction(
  "accept use",
  "bill",
  z.object({ date: z.iso.date(), usage: z.string() }),
  ({ office, account }, { date, usage }) => {
    acceptUse(office, account, date, usage);
    return {};
  },
);

export const estimateUseAction = accountAction(
  "estimate use",
  "bill",
  (office) =>
    z.object({
      date: field.pastDate(office, "the end of the period"),
      usage: field.quantity("the use"),
      reason,
    }),
  ({ office, account }, { date, usage, reason }) => {
    estimateUse(office, account, { date, usage, reason });
    return { message: "The estimate goes in the next run." };
  },
);

export const billByDaysAction = accountAction(
  "bill by days",
  "bill",
  z.object({ reach: field.choice("what to bill by days", ["account", "route", "none"]) }),
  ({ office, account }, { reach }) => {
    if (reach === "none") undoByDays(office, account.id);
    else if (reach === "route" && account.routeId) billRouteByDays(office, account.routeId);
    else if (!billByDays(office, account.id))
      throw new Refusal("This account has changed since it was checked. Look at it again.");
    return {};
  },
);

export const correctReadAction = correctionAction(
  "correct read",
  "bill",
  z.object({
    date: field.date("the read"),
    reading: field.optional(reading),
    reason,
    tampering: field.checkbox,
  }),
  ({ office, account }, { date, reading, ...correction }) =>
    describeRebill(
      reading === undefined
        ? disregardRead(office, account, date, correction)
        : correctRead(office, account, date, reading, correction),
    ),
);

export const swapMeterAction = accountAction(
  "swap meter",
  "read_meters",
  (office) =>
    z.object({
      date: field.pastDate(office, "the day of the swap"),
      lastReading: field.quantity("the old meter's last reading"),
      reading: field.quantity("the new meter's first reading"),
      ...field.meter(office),
    }),
  ({ office, account }, { date, lastReading, serial, size, dials, multiplier, reading }) => {
    swapMeter(office, account.locationId, date, lastReading, {
      serial,
      size,
      dials,
      multiplier,
      reading,
    });
    return { message: "The swap is recorded. The next bill adds both meters' use." };
  },
);

const meterDetails = (office: Office) =>
  z.object({ ...field.meter(office), reading, reason, tampering: field.checkbox });

export const correctMeterAction = correctionAction(
  "correct meter",
  "bill",
  meterDetails,
  ({ office, account }, input) => describeRebill(correctMeter(office, account, input, input)),
);

export const correctRemovedMeterAction = correctionAction(
  "correct removed meter",
  "bill",
  (office) =>
    meterDetails(office).extend({
      placementId: field.id,
      removedOn: field.pastDate(office, "the day of the swap"),
      lastReading: field.quantity("its last reading"),
    }),
  ({ office, account }, input) =>
    describeRebill(correctMeter(office, account, input, input, input)),
);

export const uncrossMetersAction = correctionAction(
  "uncross meters",
  "bill",
  z.object({
    other: field.text("the other account's number"),
    since: field.date("the first crossed read"),
    reason,
  }),
  ({ office, account }, { other, since, reason }) => {
    const neighbor = accountByNumber(office, other);
    if (!neighbor) throw new Refusal(`There is no account ${other}.`, "other");
    return describeRebill(uncrossMeters(office, account, neighbor, since, { reason }));
  },
);

export const overrideWinterAverageAction = correctionAction(
  "override winter average",
  "bill",
  z.discriminatedUnion(
    "method",
    [
      z.object({
        method: z.literal("measured_loss"),
        lost: field.positive("the use lost"),
        reason,
      }),
      z.object({ method: z.enum(["last_year", "similar"]), reason }),
    ],
    "Choose how to correct it.",
  ),
  ({ office, account }, remedy) =>
    describeRebill(overrideWinterAverage(office, account, remedy, remedy.reason)),
);
