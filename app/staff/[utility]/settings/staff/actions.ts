"use server";

import { z } from "zod";
import { ownUrl } from "@/app/_doors/client";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import { english } from "@/lib/platform/i18n/catalogs";
import { changeSettings } from "@/lib/platform/office/manage";
import { STAFF_ROLES } from "@/lib/platform/office/permissions";
import { cancelStaffInvitation, changeRole, inviteStaff, staffOf } from "@/lib/records/auth/staff";

export const inviteStaffAction = staffAction(
  "invite staff",
  "configure",
  z.object({ email: field.email("their email"), role: field.choice("a role", STAFF_ROLES) }),
  (office, { email, role }) => {
    const path = inviteStaff(office, email, role);
    return {
      afterward: async () => ({
        message: path
          ? english.t("settings.passOn", { email, link: await ownUrl(office, path) })
          : english.t("settings.invited", { email }),
      }),
    };
  },
);

export const cancelStaffInvitationAction = staffAction(
  "cancel staff invitation",
  "configure",
  z.object({ invitation: field.id }),
  (office, { invitation }) => {
    cancelStaffInvitation(office, invitation);
    return {};
  },
);

export const changeRoleAction = staffAction(
  "change role",
  "configure",
  z.object({ person: field.id, role: field.choice("a role", [...STAFF_ROLES, "none"]) }),
  (office, { person, role }) => {
    changeRole(office, person, role === "none" ? undefined : role);
    return { message: "Saved." };
  },
);

export const requireTotpAction = staffAction(
  "change settings",
  "configure",
  z.object({ requiresTotp: field.checkbox }),
  (office, changes) => {
    if (
      changes.requiresTotp &&
      !staffOf(office).find(({ email }) => email === office.actor)?.totpStep
    ) {
      throw new Refusal("Set up your own first, under Password and security.", "requiresTotp");
    }
    changeSettings(office, changes);
    return { message: "Saved." };
  },
);
