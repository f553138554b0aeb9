"use server";

import { z } from "zod";
import { ownUrl } from "@/app/_doors/client";
import { accountAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { accountById } from "@/lib/records/accounts/find";
import { revokeBillPass } from "@/lib/records/auth/bill-pass";
import {
  changeShare,
  inviteHolder,
  removePerson,
  resetAccess,
  SHARES,
} from "@/lib/records/auth/sharing";

export const changeOnlineAccessAction = accountAction(
  "change online access",
  "manage_accounts",
  z.object({ person: field.id, share: field.choice("what they may do", [...SHARES, "none"]) }),
  ({ office, account }, { person, share }) => {
    if (share === "none") removePerson(office, account, "staff", person);
    else changeShare(office, account, "staff", person, share);
    const { billCode } = accountById(office, account.id);
    return {
      message:
        billCode === account.billCode
          ? "Saved."
          : `Saved. The bill code is now ${billCode}. Check that the customer’s email and mailing address are their own.`,
    };
  },
);

export const inviteHolderAction = accountAction(
  "invite holder",
  "manage_accounts",
  z.object({ email: field.email("their email") }),
  ({ office, account }, { email }) => {
    const path = inviteHolder(office, account, email);
    return {
      afterward: async () => ({
        message: path
          ? `No mail server is set, so pass this link to ${email} yourself. It works once, for a week: ${await ownUrl(office, path)}`
          : `The invitation is on its way to ${email}. It lasts a week.`,
      }),
    };
  },
);

export const revokeBillPassAction = accountAction(
  "revoke pay link",
  "manage_accounts",
  z.object({}),
  ({ office, account }) => {
    revokeBillPass(office, account);
    return {
      message:
        "The QR codes and pay links already sent no longer work. A reprint, or the next bill, has new ones.",
    };
  },
);

export const resetOnlineAccessAction = accountAction(
  "reset online access",
  "manage_accounts",
  z.object({}),
  ({ office, account }) => {
    resetAccess(office, account);
    return { message: "Nobody has online access now, and the bill code and pay link are new." };
  },
);
