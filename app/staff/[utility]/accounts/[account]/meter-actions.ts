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
import { forgoReread } from "@/lib/operations/field/dispatch";
import { questionReadings } from "@/lib/operations/field/doubts";
import { refuseIfNeedsMeter } from "@/lib/operations/service/open";
import type { Office } from "@/lib/platform/office/office";
import { accountByNumber, accountsAt } from "@/lib/records/accounts/find";
import { termsOn } from "@/lib/records/accounts/terms";
import { recordOtherReadings, recordRead } from "@/lib/records/meters/reads";
import { addMeter, currentMeters, removeMeter, swapMeter } from "@/lib/records/meters/swap";
import { reason } from "../schemas";

const reading = field.quantity("the reading");

export const enterReadAction = accountAction(
  "enter read",
  "read_meters",
  (office) => z.object({ date: field.pastDate(office, "the read date") }).and(field.readings),
  ({ office, account }, { date, reading, otherReadings }) => {
    const others = Object.keys(otherReadings).length;
    if (reading !== undefined) recordRead(office, account, date, reading);
    else if (others === 0) throw new Refusal("Enter the reading.", "reading");
    recordOtherReadings(office, account, date, otherReadings, { isRequired: false });
    return { message: others > 0 ? "The reads are saved." : "The read is saved." };
  },
);

export const acceptUseAction = accountAction(
  "accept use",
  "bill",
  z.object({ date: z.iso.date(), usage: z.string(), confirmed: field.confirmed }),
  ({ office, account }, { date, usage, confirmed }) => {
    forgoReread(office, account, date, confirmed);
    acceptUse(office, account, date, usage);
    return {};
  },
);

export const estimateUseAction = accountAction(
  "estimate use",
  "bill",
  (office) =>
    z
      .object({
        date: field.pastDate(office, "the end of the period"),
        usage: field.optional(field.quantity("the use")),
        reason,
      })
      .and(field.byMeter("usage", "the use").transform((others) => ({ others }))),
  ({ office, account }, estimate) => {
    estimateUse(office, account, estimate);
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
    position: field.position,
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
      position: field.position,
      confirmed: field.confirmed,
      ...field.meter(office),
    }),
  (
    { office, account },
    { date, lastReading, position, serial, size, dials, multiplier, reading, confirmed },
  ) => {
    questionReadings(office, account, { date, position, reading: lastReading, confirmed });
    const meter = { serial, size, dials, multiplier, reading };
    swapMeter(office, account.locationId, date, lastReading, meter, position);
    return { message: "The swap is recorded. The next bill adds both meters' use." };
  },
);

export const addMeterAction = accountAction(
  "add meter",
  "read_meters",
  (office) =>
    z.object({
      date: field.pastDate(office, "the day it was set"),
      use: field.meterUse,
      reading: field.quantity("its first reading"),
      ...field.meter(office),
    }),
  ({ office, account }, { date, use, serial, size, dials, multiplier, reading }) => {
    addMeter(office, account, date, { use, serial, size, dials, multiplier, reading });
    return { message: "The meter is added. Each bill now waits for its read." };
  },
);

export const removeMeterAction = accountAction(
  "remove meter",
  "read_meters",
  (office) =>
    z.object({
      position: field.position,
      date: field.pastDate(office, "the day it was taken out"),
      lastReading: field.quantity("its last reading"),
    }),
  ({ office, account }, { position, date, lastReading }) => {
    const next = accountsAt(office, account.locationId).find(({ closedOn }) => !closedOn);
    if (next && next.id !== account.id)
      throw new Refusal(
        `This meter now serves account ${next.number}. Take it out on that account's page.`,
      );
    removeMeter(office, account.locationId, date, lastReading, position);
    if (currentMeters(office, account.locationId).length === 0) {
      const { services, attributes } = termsOn(account, office.today);
      refuseIfNeedsMeter(
        office,
        { services, attributes: { ...attributes, class: account.class } },
        "date",
      );
    }
    return { message: "It is taken out. The next bill has its use up to that day." };
  },
);

const meterDetails = (office: Office) =>
  z.object({
    ...field.meter(office),
    position: field.position,
    use: field.meterUse,
    reading,
    reason,
    tampering: field.checkbox,
  });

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
    otherSerial: field.optional(field.text("the other meter's serial")),
    position: field.position,
    since: field.date("the first crossed read"),
    reason,
  }),
  ({ office, account }, { other, otherSerial, position, since, reason }) => {
    const neighbor = accountByNumber(office, other);
    if (!neighbor) throw new Refusal(`There is no account ${other}.`, "other");
    const theirs = currentMeters(office, neighbor.locationId);
    const crossed = theirs.find(({ serial }) => serial === otherSerial);
    if (otherSerial && !crossed)
      throw new Refusal(`Account ${other} has no meter ${otherSerial}.`, "otherSerial");
    const crossing = { position, otherPosition: crossed?.position, reason };
    return describeRebill(uncrossMeters(office, account, neighbor, since, crossing));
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
