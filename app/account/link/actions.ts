"use server";

import { z } from "zod";
import { journeyFields } from "@/app/_doors/journey";
import { getWords } from "@/app/_doors/language";
import { residentAction } from "@/app/_doors/resident";
import * as field from "@/app/_doors/resident-fields";
import { openOffice } from "@/lib/platform/office/office";
import { accountScopeOf, linkAccount } from "@/lib/records/auth/access";
import { pageAfterLinking, readJourney, withJourney } from "@/lib/records/auth/journey";
import { claimAccount } from "@/lib/records/auth/owners";
import { leaveAccount } from "@/lib/records/auth/sharing";

export const linkAccountAction = residentAction(
  "link account",
  z.object({
    ...journeyFields,
    utility: field.text("utility"),
    number: field.text("accountNumber"),
    code: field.text("billCode"),
  }),
  ({ host, user }, { number, code, ...typed }) => {
    const { id } = linkAccount(openOffice(host, typed.utility), user, number, code);
    const journey = readJourney(host, typed);
    return {
      goTo:
        accountScopeOf(host, user, id, "view").access === "holder"
          ? pageAfterLinking(id, journey)
          : withJourney("/account/link", journey, { linked: String(id) }),
    };
  },
);

export const claimAccountAction = residentAction(
  "claim account",
  z.object({ account: field.id }),
  ({ host, user }, { account }) => {
    const { office } = accountScopeOf(host, user, account, "view");
    if (claimAccount(office, account, user) === "confirmed") return { goTo: `/account/${account}` };
    return { afterward: async () => ({ message: (await getWords()).t("access.claimSent") }) };
  },
);

export const unlinkAccountAction = residentAction(
  "unlink account",
  z.object({ account: field.id }),
  ({ host, user }, input) => {
    const { office, account } = accountScopeOf(host, user, input.account, "view");
    leaveAccount(office, account, user);
    return {};
  },
);
