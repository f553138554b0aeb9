"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { staffPath } from "@/lib/core/urls";
import {
  declareRationing,
  liftRationing,
  recordRationingNotice,
} from "@/lib/operations/advisories/declare-rationing";
import { rationingById } from "@/lib/operations/advisories/rationing";
import { DUTIES, recordDuty } from "@/lib/operations/advisories/regulator";
import { changeSettings } from "@/lib/platform/office/manage";
import { NOTICE_METHODS } from "@/lib/rules/rationing";

export const switchRationingPlanOnAction = staffAction(
  "switch rationing plan on",
  "configure",
  z.object({}),
  (office) => {
    changeSettings(office, { usesRationingPlan: true });
    return {};
  },
);

const ruleForm = z.discriminatedUnion(
  "kind",
  [
    z
      .object({ kind: z.enum(["alternate", "five_day"]) })
      .transform(({ kind }) => ({ stage: 1 as const, kind })),
    z
      .object({
        kind: z.literal("hours"),
        from: field.time("the start"),
        to: field.time("the end"),
        from2: field.optional(field.time("the second start")),
        to2: field.optional(field.time("the second end")),
      })
      .refine(({ from2, to2 }) => !from2 === !to2, {
        path: ["to2"],
        error: "Give both ends of the second period, or neither.",
      })
      .transform(({ kind, from, to, from2, to2 }) => ({
        stage: 1 as const,
        kind,
        hours: [{ from, to }, ...(from2 && to2 ? [{ from: from2, to: to2 }] : [])],
      })),
    z.object({ kind: z.literal("hose") }).transform(({ kind }) => ({ stage: 2 as const, kind })),
    z
      .object({
        kind: z.literal("ban"),
        livestockExempt: field.checkbox,
        cap: field.choice("a limit", ["none", "winter", "fixed"]),
        usage: field.optional(field.positive("the monthly limit")),
        approvedOn: field.optional(field.date("the day of the approval")),
      })
      .refine(({ cap, usage }) => cap !== "fixed" || usage, {
        path: ["usage"],
        error: "Enter the monthly limit.",
      })
      .refine(({ cap, approvedOn }) => cap !== "fixed" || approvedOn, {
        path: ["approvedOn"],
        error: "A fixed cap needs the regulator’s approval first. Enter its date.",
      })
      .transform(({ kind, livestockExempt, cap, usage = "", approvedOn = "" }) => ({
        stage: 3 as const,
        kind,
        livestockExempt,
        cap:
          cap === "none"
            ? undefined
            : cap === "winter"
              ? { kind: cap }
              : { kind: cap, usage, approvedOn },
      })),
  ],
  "Choose a rule.",
);

const declaration = z
  .object({
    startsOn: field.date("the first day"),
    endsOn: field.date("the last day"),
    emergency: field.optional(field.text("the emergency")),
  })
  .and(ruleForm.transform((rule) => ({ rule })));

export const declareRationingAction = staffAction(
  "declare rationing",
  "advise",
  declaration,
  (office, input) => {
    declareRationing(office, input);
    return { goTo: staffPath(office, "rationing") };
  },
);

export const recordRationingNoticeAction = staffAction(
  "record rationing notice",
  "advise",
  (office) =>
    z.object({
      rationing: field.id,
      method: field.choice("how it went", NOTICE_METHODS),
      noticeAt: field.moment(office, "when it went"),
    }),
  (office, { rationing, method, noticeAt }) => {
    recordRationingNotice(office, rationingById(office, rationing), method, noticeAt);
    return {};
  },
);

export const recordRegulatorContactAction = staffAction(
  "record regulator contact",
  "advise",
  (office) =>
    z.object({
      rationing: field.id,
      duty: z.enum(DUTIES),
      date: field.pastDate(office, "the day"),
    }),
  (office, { rationing, duty, date }) => {
    recordDuty(office, rationingById(office, rationing), duty, date);
    return {};
  },
);

export const liftRationingAction = staffAction(
  "lift rationing",
  "advise",
  z.object({ rationing: field.id }),
  (office, { rationing }) => {
    liftRationing(office, rationingById(office, rationing));
    return {};
  },
);
