"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { staffPath } from "@/lib/core/urls";
import { correctMailing, queueRun, recordMailing, runById } from "@/lib/operations/billing/runs";
import { confirmedCorrection } from "@/lib/operations/corrections/preview";
import { cancelPrintFile, queuePrintFile } from "@/lib/output/print/print-file";
import { english } from "@/lib/platform/i18n/catalogs";
import { enqueue } from "@/lib/platform/jobs/queue";
import {
  addBillMessage,
  endBillMessage,
  LONGEST_MESSAGE,
} from "@/lib/operations/billing/bill-messages";

export const issueBillsAction = staffAction(
  "issue bills",
  "bill",
  z.object({ issueDate: field.date("the mailing day") }),
  (office, { issueDate }) => ({ goTo: staffPath(office, "bills", queueRun(office, issueDate).id) }),
);

export const resumeBillRunAction = staffAction(
  "resume bill run",
  "bill",
  z.object({ run: field.id }),
  (office, { run }) => {
    enqueue(office, "issue", runById(office, run).id);
    return {};
  },
);

export const recordMailingAction = staffAction(
  "record mailing",
  "bill",
  z.object({ run: field.id, mailedOn: field.date("the day they were mailed") }),
  (office, { run, mailedOn }) => {
    recordMailing(office, run, mailedOn);
    return {};
  },
);

export const correctMailingAction = staffAction(
  "correct mailing",
  "bill",
  z.object({
    run: field.id,
    mailedOn: field.date("the day they were mailed"),
    confirmed: field.confirmed,
  }),
  (office, { run, mailedOn, confirmed }) => ({
    message: `Done. ${confirmedCorrection(office, undefined, { run, mailedOn, confirmed }, () => {
      correctMailing(office, run, mailedOn);
      return `The days to pay count from ${english.date(mailedOn)}.`;
    })}`,
  }),
);

export const printBillsAction = staffAction(
  "print bills",
  "bill",
  z.object({ run: field.id }),
  (office, { run }) => {
    queuePrintFile(office, runById(office, run));
    return {};
  },
);

export const cancelPrintingAction = staffAction(
  "cancel print file",
  "bill",
  z.object({ run: field.id }),
  (office, { run }) => {
    cancelPrintFile(office, runById(office, run));
    return {};
  },
);

const message = (name: string) =>
  field
    .note(name)
    .transform((typed) => typed.replace(/\s+/g, " "))
    .refine(
      (text) => text.length <= LONGEST_MESSAGE,
      `Keep ${name} to ${LONGEST_MESSAGE} characters.`,
    );

export const addBillMessageAction = staffAction(
  "add bill message",
  "bill",
  z.object({
    en: message("the message in English"),
    es: field.optional(message("the message in Spanish")),
    route: field.optional(field.whole("the route", 1, Number.MAX_SAFE_INTEGER)),
    firstDay: field.date("the first day"),
    lastDay: field.date("the last day"),
  }),
  (office, { en, es, route, ...days }) => {
    addBillMessage(office, { text: { en, es }, routeId: route ?? null, ...days });
    return { message: es ? "Saved." : "Saved. Bills in Spanish will carry it in English." };
  },
);

export const endBillMessageAction = staffAction(
  "end bill message",
  "bill",
  z.object({ message: field.id }),
  (office, { message }) => {
    endBillMessage(office, message);
    return {};
  },
);
