"use server";

import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { mustExist } from "@/lib/core/invariant";
import {
  addUtilityWithTariffDraft,
  borrowed,
  startingTariff,
} from "@/lib/operations/rate-changes/tariff-drafts";
import { userByEmail } from "@/lib/records/auth/users";

export const addUtilityAction = staffAction(
  "add utility",
  "configure",
  field.newUtility,
  (office, { name, slug, from }) => {
    addUtilityWithTariffDraft(
      office,
      mustExist(userByEmail(office, office.actor)),
      slug,
      borrowed({ name }, startingTariff(from, name)),
    );
    return { goTo: `/staff/${slug}/tariff/draft` };
  },
);
