"use server";

import { z } from "zod";
import { applicantAction } from "@/app/_doors/applicant";
import { publicAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import { applicationPath } from "@/lib/operations/applications/applications";
import { saveUnsentApplication } from "@/lib/operations/applications/apply";
import { sendLinkByReference } from "@/lib/operations/applications/come-back";
import { withdrawApplication } from "@/lib/operations/applications/decide";
import { wordsIn } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal } from "@/lib/platform/i18n/resident-refusal";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";

export const saveUnsentApplicationAction = publicAction(
  "save application",
  z
    .object({
      name: field.text("name"),
      serviceAddress: field.text("address"),
      tenure: z.enum(["owner", "renter"], field.say("tenure")),
      owner: field.optionalText,
      mailingAddress: field.optionalText,
      email: field.email,
      phone: field.phone,
      wantedOn: field.optional(field.date),
      language: z.enum(LOCALES),
      token: field.token,
    })
    .catchall(z.string().optional()),
  (office, input) => {
    const { name, serviceAddress, mailingAddress, email, phone, wantedOn, language, token } = input;
    const request = readQuoteRequest(office.utility.tariff, office.version, input).value;
    if (!request) throw new ResidentRefusal("stale");
    if (input.tenure === "renter" && !input.owner) throw new ResidentRefusal("owner", "owner");
    const owner = input.tenure === "renter" ? input.owner : undefined;
    saveUnsentApplication(office, token, {
      request,
      name,
      serviceAddress,
      mailingAddress,
      email,
      phone,
      owner,
      wantedOn,
      language,
    });
    return { goTo: applicationPath(office, { token }) };
  },
);

export const findApplicationAction = publicAction(
  "find application",
  z.object({ reference: field.text("reference"), email: field.email, language: z.enum(LOCALES) }),
  (office, { reference, email, language }) => {
    sendLinkByReference(office, reference, email);
    return { message: wordsIn(language).t("apply.comeBack.sent", { email }) };
  },
);

export const withdrawApplicationAction = applicantAction(
  "withdraw application",
  z.object({}),
  (office, application) => {
    withdrawApplication(office, application);
    return { goTo: applicationPath(office, application) };
  },
);
