"use server";

import { z } from "zod";
import * as field from "@/app/_doors/staff-fields";
import { staffAction } from "@/app/_doors/staff";
import { parseRouteLayout } from "@/lib/output/reports/route-layout";
import { changeSettings } from "@/lib/platform/office/manage";

export const saveRouteLayoutAction = staffAction(
  "change route layout",
  "manage_accounts",
  z.object({ layout: field.note("the layout") }),
  (office, { layout }) => {
    parseRouteLayout(layout);
    changeSettings(office, { routeLayout: layout });
    return { message: "Saved." };
  },
);
