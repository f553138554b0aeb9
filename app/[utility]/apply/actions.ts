"use server";

import { z } from "zod";
import { applicantAction } from "@/app/_doors/applicant";
import { publicAction } from "@/app/_doors/public";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import { applicationPath } from "@/lib/operations/applications/applications";
import {
  replyToOffice,
  saveUnsentApplication,
  sendResumeLink,
  submitApplication,
} from "@/lib/operations/applications/apply";
import { withdrawApplication } from "@/lib/operations/applications/decide";
import { removeUpload } from "@/lib/platform/documents/documents";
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

export const emailApplicationLinkAction = applicantAction(
  "email application link",
  z.object({}),
  (office, application) => {
    sendResumeLink(office, application);
    return {
      message: wordsIn(application.language).t("apply.linkSent", { email: application.email }),
    };
  },
);

export const removeDocumentAction = applicantAction(
  "remove document",
  z.object({ document: field.id }),
  (office, { id, status }, { document }) => {
    if (status === "draft") removeUpload(office, document, { applicationId: id });
    return {};
  },
);

export const submitApplicationAction = applicantAction(
  "send application",
  z.object({
    agree: field.checked("agree"),
    signature: field.text("signature"),
    language: z.enum(LOCALES),
  }),
  (office, application, { signature, language }) => {
    // The agreement is kept in the language in which it was read.
    submitApplication(office, { ...application, language }, signature);
    return { goTo: `${applicationPath(office, application)}?sent` };
  },
);

export const replyToOfficeAction = applicantAction(
  "answer office",
  z.object({ note: field.note }),
  (office, application, { note }) => {
    replyToOffice(office, application, note);
    return {};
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
