"use server";

import { z } from "zod";
import { accountAction, staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { ConfirmationNeeded, Refusal } from "@/lib/core/refusal";
import { declareCold, endCold } from "@/lib/operations/collections/calendar";
import { dateNotices, openNotices, recordNoticeMailed } from "@/lib/operations/collections/notices";
import { orderAllShutoffs, orderShutoff } from "@/lib/operations/collections/shutoff-orders";
import { english } from "@/lib/platform/i18n/catalogs";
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

export const orderListedShutoffAction = accountAction(
  "order shutoff",
  "collect",
  z.object({}),
  ({ office, account }) => {
    orderShutoff(office, account);
    return {};
  },
);

export const orderAllShutoffsAction = staffAction(
  "order shutoffs",
  "collect",
  z.object({ confirmed: field.confirmed }),
  (office, { confirmed }) => {
    const ordered = orderAllShutoffs(office);
    if (ordered === 0) throw new Refusal("No other account may be shut off today.");
    if (confirmed !== String(ordered))
      throw new ConfirmationNeeded(
        `Accounts to be shut off: ${english.number(ordered)}. Post the mail and the drop box first.`,
        String(ordered),
      );
    return { message: `Shutoffs ordered: ${english.number(ordered)}.` };
  },
);
