// What each button of the applicant's form does, once any chosen file has been kept.
import { z } from "zod";
import type { Typed } from "@/app/_doors/form-action";
import * as field from "@/app/_doors/resident-fields";
import { LOCALES } from "@/lib/core/locales";
import type { Application } from "@/lib/operations/applications/applications";
import { replyToOffice, submitApplication } from "@/lib/operations/applications/apply";
import { sendResumeLink } from "@/lib/operations/applications/come-back";
import { removeUpload } from "@/lib/platform/documents/documents";
import type { Office } from "@/lib/platform/office/office";

interface Step {
  /** Its name in the audit log. */
  name: string;
  /** Returns what to add to the page's address. */
  work(office: Office, application: Application, typed: Typed): string;
}

const signed = z.object({
  agree: field.checked("agree"),
  signature: field.text("signature"),
  language: z.enum(LOCALES, field.say("stale")),
});

const STEPS: Record<string, Step> = {
  send: {
    name: "send application",
    work(office, application, typed) {
      const { signature, language } = signed.parse(typed);
      // The agreement is kept in the language in which it was read.
      submitApplication(office, { ...application, language }, signature);
      return "?sent";
    },
  },
  reply: {
    name: "answer office",
    work(office, application, { note }) {
      replyToOffice(office, application, field.note.parse(note));
      return "";
    },
  },
  link: {
    name: "email application link",
    work(office, application) {
      sendResumeLink(office, application);
      return "?kept=link";
    },
  },
  remove: {
    name: "remove document",
    work(office, { id, status }, { remove }) {
      if (status === "draft") removeUpload(office, field.id.parse(remove), { applicationId: id });
      return "?kept=yes#documents";
    },
  },
};

/** The step whose button was pressed. Upload has none. */
export const stepIn = (typed: Typed) =>
  Object.entries(STEPS).find(([button]) => button in typed)?.[1];
