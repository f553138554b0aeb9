"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { Refusal } from "@/lib/core/refusal";
import {
  isMessagingService,
  saveTwilioKeys,
  turnTextsOff,
} from "@/lib/output/channels/text/twilio";
import { isDemo } from "@/lib/platform/host/host";
import { Sensitive } from "@/lib/platform/host/sealing";
import { portalUrl } from "@/lib/platform/outbox/settings";
import { parseMobile } from "@/lib/records/accounts/text-numbers";
const sender = field
  .text("the number that texts come from")
  .transform((typed) => (isMessagingService(typed) ? typed : (parseMobile(typed) ?? "")))
  .refine(Boolean, "Enter your Twilio number, or a messaging service’s ID, which starts with MG.");

export const changeTwilioKeysAction = staffAction(
  "change Twilio keys",
  "configure",
  z.object({
    accountSid: field
      .text("the account SID")
      .regex(/^AC[\da-f]{32}$/i, "An account SID is AC and then 32 letters and digits."),
    secretToken: field.text("the auth token").transform((token) => new Sensitive(token)),
    sender,
    segmentsASecond: field.whole("the segments a second", 1, 1000),
    segmentsADay: field.whole("the segments a day", 1, 10_000_000),
  }),
  (office, { secretToken: token, ...account }) => {
    if (!isDemo(office) && !portalUrl(office, "/"))
      throw new Refusal(
        "Texts carry links, so first set the portal’s address under Settings → Mail, or as GALLONAGE_URL.",
      );
    return {
      async afterward() {
        await saveTwilioKeys(office, { ...account, token });
        return { message: "Twilio accepts these, and texts are on." };
      },
    };
  },
);

export const turnTextsOffAction = staffAction(
  "turn texts off",
  "configure",
  z.object({}),
  (office) => {
    turnTextsOff(office);
    return {};
  },
);
