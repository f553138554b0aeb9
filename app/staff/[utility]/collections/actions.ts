"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { declareCold, endCold } from "@/lib/operations/collections/calendar";
import { dateNotices, openNotices, recordNoticeMailed } from "@/lib/operations/collections/notices";
import type { Office } from "@/lib/platform/office/office";

export const dateNoticesAction = staffAction("print notices", "collect", z.object({}), (office) => {
  dateNotices(office);
  return {};
});

export const recordNoticesMailedAction = staffAction(
  "record notices mailed",
  "collect",
  (office) => z.object({ mailedOn: field.pastDate(office, "the day they were mailed") }),
  (office, { mailedOn }) => {
    for (const notice of openNotices(office, "to_mail"))
      recordNoticeMailed(office, notice, mailedOn);
    return {};
  },
);

const day = (office: Office) => z.object({ date: field.pastDate(office, "the day") });

export const declareColdAction = staffAction(
  "declare cold emergency",
  "collect",
  day,
  (office, { date }) => {
    declareCold(office, date);
    return {};
  },
);

export const endColdAction = staffAction(
  "end cold emergency",
  "collect",
  day,
  (office, { date }) => {
    endCold(office, date);
    return {};
  },
);
