"use server";

import { z } from "zod";
import { accountAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { acceptUse, estimateUse } from "@/lib/operations/billing/usage-decisions";
import {
  correctMeter,
  correctRead,
  disregardRead,
  uncrossMeters,
} from "@/lib/operations/corrections/meter-errors";
import { describeRebill } from "@/lib/operations/corrections/rebill";
import { overrideWinterAverage } from "@/lib/operations/corrections/winter-override";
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

export const correctReadAction = accountAction(
  "correct read",
  "bill",
  z.object({
    date: field.date("the read"),
    reading: field.optional(reading),
    reason,
    tampering: field.checkbox,
  }),
  ({ office, account }, { date, reading, ...correction }) => ({
    message: describeRebill(
      reading === undefined
        ? disregardRead(office, account, date, correction)
        : correctRead(office, account, date, reading, correction),
    ),
  }),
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

export const correctMeterAction = accountAction(
  "correct meter",
  "bill",
  (office) => z.object({ ...field.meter(office), reading, reason, tampering: field.checkbox }),
  ({ office, account }, { reason, tampering, ...meter }) => ({
    message: describeRebill(correctMeter(office, account, meter, { reason, tampering })),
  }),
);

export const uncrossMetersAction = accountAction(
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
    return { message: describeRebill(uncrossMeters(office, account, neighbor, since, { reason })) };
  },
);

export const overrideWinterAverageAction = accountAction(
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
  ({ office, account }, remedy) => ({
    message: describeRebill(overrideWinterAverage(office, account, remedy, remedy.reason)),
  }),
);
