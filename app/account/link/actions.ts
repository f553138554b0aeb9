"use server";

import { z } from "zod";
import { residentAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { openOffice } from "@/lib/platform/office/office";
import { linkAccount, unlinkAccount } from "@/lib/records/auth/access";

export const linkAccountAction = residentAction(
  "link account",
  z.object({
    utility: field.text("utility"),
    number: field.text("accountNumber"),
    code: field.text("billCode"),
  }),
  ({ host, user }, { utility, number, code }) => {
    const account = linkAccount(openOffice(host, utility), user, number, code);
    return { goTo: `/account/${account.id}` };
  },
);

export const unlinkAccountAction = residentAction(
  "unlink account",
  z.object({ account: z.coerce.number() }),
  ({ host, user }, { account }) => {
    unlinkAccount(host, user, account);
    return {};
  },
);
