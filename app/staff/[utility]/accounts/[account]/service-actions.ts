"use server";

import { z } from "zod";
import { correctionAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import type { IsoDate } from "@/lib/core/period";
import { describeRebill, type Rebilled } from "@/lib/operations/corrections/rebill";
import { changeService, undoServiceChange } from "@/lib/operations/corrections/service-changes";
import { english } from "@/lib/platform/i18n/catalogs";
import { servicesOf } from "@/lib/rates/versions";
import { reason, terms } from "../schemas";

const outcome = (on: IsoDate, rebilled: Rebilled) =>
  rebilled.replaced > 0
    ? describeRebill(rebilled)
    : `No issued bill changes. Bills follow it from ${english.date(on)}.`;

export const changeServiceAction = correctionAction(
  "change service",
  "bill",
  (office) => terms(office).and(z.object({ on: field.date("the first day"), reason })),
  ({ office, account }, { services = servicesOf(office.version), ...change }) =>
    outcome(change.on, changeService(office, account, { ...change, services })),
);

export const undoServiceChangeAction = correctionAction(
  "undo service change",
  "bill",
  z.object({ on: field.date("the day of the change"), reason }),
  ({ office, account }, { on, reason }) =>
    outcome(on, undoServiceChange(office, account, on, reason)),
);
