"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { staffPath } from "@/lib/core/urls";
import {
  advisoryById,
  closeAdvisory,
  logAdvisory,
  recordOutageReport,
  updateAdvisory,
  withdrawAdvisory,
} from "@/lib/operations/advisories/advisories";
import type { Area } from "@/lib/operations/advisories/areas";
import { confirmedBroadcast } from "@/lib/output/channels/reach";
import type { Office } from "@/lib/platform/office/office";
import { pipedServicesOf } from "@/lib/rates/versions";
import { ADVISORY_KINDS, CAUSES } from "@/lib/rules/outages";

const area = z.discriminatedUnion(
  "area",
  [
    z.object({ area: z.literal("system") }).transform((): Area => ({ kind: "system" })),
    z
      .looseObject({ area: z.literal("routes") })
      .transform((typed) => ({
        kind: "routes" as const,
        routeIds: Object.keys(typed).flatMap(
          (name) => /^route-(\d+)$/.exec(name)?.slice(1).map(Number) ?? [],
        ),
      }))
      .refine(({ routeIds }) => routeIds.length > 0, {
        path: ["area"],
        error: "Check at least one route.",
      }),
    z
      .object({ area: z.literal("streets"), streets: field.note("the streets") })
      .transform(({ streets }): Area => ({
        kind: "streets",
        streets: streets
          .split(/[\n,;]/)
          .map((street) => street.trim())
          .filter(Boolean),
      })),
  ],
  "Choose who is affected.",
);

const news = (office: Office) => ({
  confirmed: field.confirmed,
  details: field.optional(field.note("the details")),
  expectedAt: field.optional(field.moment(office, "the expected end")),
});

export const logAdvisoryAction = staffAction(
  "log outage or notice",
  "advise",
  (office) =>
    z
      .object({
        key: field.key,
        kind: field.choice("what it is", ADVISORY_KINDS),
        service: field.choice("a service", pipedServicesOf(office.version)),
        cause: field.choice("a cause", CAUSES),
        isMajor: field.checkbox,
        startsAt: field.moment(office, "the start"),
        endsAt: field.optional(field.moment(office, "the end")),
        ...news(office),
      })
      .and(area.transform((area) => ({ area }))),
  (office, { confirmed, ...advisory }) => ({
    goTo: staffPath(
      office,
      "outages",
      confirmedBroadcast(office, confirmed, () => logAdvisory(office, advisory)),
    ),
  }),
);

export const updateAdvisoryAction = staffAction(
  "update outage or notice",
  "advise",
  (office) => z.object({ advisory: field.id, ...news(office) }),
  (office, { advisory, confirmed, ...changes }) => {
    confirmedBroadcast(office, confirmed, () =>
      updateAdvisory(office, advisoryById(office, advisory), changes),
    );
    return { message: "Those affected are being told." };
  },
);

export const closeAdvisoryAction = staffAction(
  "close outage or notice",
  "advise",
  (office) =>
    z.object({
      advisory: field.id,
      startsAt: field.moment(office, "the start"),
      endsAt: field.moment(office, "the end"),
      remedy: field.optional(field.note("the remedy")),
      confirmed: field.confirmed,
    }),
  (office, { advisory, confirmed, ...closing }) => {
    confirmedBroadcast(office, confirmed, () =>
      closeAdvisory(office, advisoryById(office, advisory), closing),
    );
    return { message: "It is saved." };
  },
);

export const withdrawAdvisoryAction = staffAction(
  "withdraw outage or notice",
  "advise",
  z.object({ advisory: field.id, confirmed: field.confirmed }),
  (office, { advisory, confirmed }) => {
    confirmedBroadcast(office, confirmed, () =>
      withdrawAdvisory(office, advisoryById(office, advisory)),
    );
    return {};
  },
);

export const recordOutageReportAction = staffAction(
  "record outage report",
  "advise",
  (office) => z.object({ advisory: field.id, date: field.pastDate(office, "the day it was sent") }),
  (office, { advisory, date }) => {
    recordOutageReport(office, advisoryById(office, advisory), date);
    return {};
  },
);
