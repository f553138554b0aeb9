"use server";

import { z } from "zod";
import { publicAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/i18n/locales";
import { ResidentRefusal } from "@/lib/i18n/resident-refusal";
import { readQuoteRequest } from "@/lib/rates/quote-questions";
import { saveDraft, submitApplication } from "@/lib/requests/applications";

const token = z.string().regex(/^[\w-]{32}$/, field.say("stale"));

export const saveDetails = publicAction(
  "save application",
  z
    .object({
      name: field.text("name"),
      serviceAddress: field.text("address"),
      mailingAddress: field.optionalText,
      email: field.email,
      phone: field.phone,
      language: z.enum(LOCALES),
      token,
    })
    .catchall(z.string().optional()),
  (office, input) => {
    const { name, serviceAddress, mailingAddress, email, phone, language, token } = input;
    const request = readQuoteRequest(office.utility.tariff, office.version, input).value;
    if (!request) throw new ResidentRefusal("stale");
    saveDraft(office, token, {
      request,
      name,
      serviceAddress,
      mailingAddress,
      email,
      phone,
      language,
    });
    return { goTo: `/${office.utility.slug}/apply/${token}` };
  },
);

export const send = publicAction("send application", z.object({ token }), (office, { token }) => {
  submitApplication(office, token);
  return { goTo: `/${office.utility.slug}/apply/${token}?sent` };
});
