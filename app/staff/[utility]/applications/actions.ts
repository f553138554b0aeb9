"use server";

import { z } from "zod";
import { staffAction } from "@/app/_doors/staff";
import * as field from "@/app/_doors/staff-fields";
import { applicationById, type Application } from "@/lib/operations/applications/applications";
import { answerComplaint, takeComplaint } from "@/lib/operations/applications/complaints";
import {
  explainDelay,
  recordInspection,
  startService,
} from "@/lib/operations/applications/connect";
import {
  approveApplication,
  askApplicant,
  correctAnswers,
  GROUNDS,
  refuseApplication,
  withdrawApplication,
} from "@/lib/operations/applications/decide";
import { connectApplicant } from "@/lib/operations/requests/fulfill";
import type { Office } from "@/lib/platform/office/office";
import { orRefuse } from "@/lib/platform/tables/cells";
import { costField } from "@/lib/rates/quotes/final-quote";
import { readQuoteRequest } from "@/lib/rates/quotes/quote-questions";

/** A staff action on the application that the form names, which must be this utility's. */
function applicationAction<Input>(
  name: string,
  schema: (office: Office) => z.ZodType<Input>,
  work: (office: Office, application: Application, input: Input) => void,
) {
  return staffAction(
    name,
    "manage_accounts",
    (office) => z.object({ application: field.id }).and(schema(office)),
    (office, input) => {
      work(office, applicationById(office, input.application), input);
      return {};
    },
  );
}

export const askApplicantAction = applicationAction(
  "ask applicant",
  () => z.object({ note: field.note("what you need") }),
  (office, application, { note }) => askApplicant(office, application, note),
);

export const correctAnswersAction = applicationAction(
  "correct application",
  () =>
    z
      .object({})
      .catchall(z.coerce.string())
      .transform((typed) => ({ typed })),
  (office, application, { typed }) => {
    const { answers } = application.request;
    const request = orRefuse(
      readQuoteRequest(office.utility.tariff, office.version, { ...answers, ...typed }),
    );
    correctAnswers(office, application, request);
  },
);

function costFields({ version }: Office) {
  const ids = [...version.fees.map(({ id }) => id), "extension", "facilities"];
  const cost = field.optional(field.centsOrZero("the cost"));
  return z
    .object(Object.fromEntries(ids.map((id) => [costField(id), cost])))
    .transform((typed) => ({
      cents: Object.fromEntries(ids.map((id) => [id, typed[costField(id)]])),
    }));
}

export const approveApplicationAction = applicationAction(
  "approve application",
  (office) =>
    costFields(office).and(
      z.object({
        oversizingCents: field.optional(field.centsOrZero("the cost of oversizing")),
        sharedBy: field.optional(field.whole("the applicants sharing", 1, 1000)),
        taxPercent: field.optional(field.quantity("the tax rate")),
        previous: field.optional(field.text("the last account's number")),
      }),
    ),
  (office, application, input) => approveApplication(office, application, input, input.previous),
);

export const refuseApplicationAction = applicationAction(
  "refuse application",
  () =>
    z.object({ ground: field.choice("a ground", GROUNDS), note: field.note("the particulars") }),
  (office, application, { ground, note }) => refuseApplication(office, application, ground, note),
);

export const withdrawApplicationAction = applicationAction(
  "withdraw application",
  () => z.object({}),
  withdrawApplication,
);

export const recordInspectionAction = applicationAction(
  "record inspection",
  (office) =>
    z.object({
      date: field.pastDate(office, "the day of the inspection"),
      passed: field.choice("a result", ["yes", "no"]).transform((answer) => answer === "yes"),
      note: field.optional(field.note("the findings")),
    }),
  recordInspection,
);

export const explainDelayAction = applicationAction(
  "explain delay",
  () =>
    z.object({
      expectedOn: field.date("the expected day"),
      note: field.note("the work that is needed"),
    }),
  (office, application, { expectedOn, note }) =>
    explainDelay(office, application, expectedOn, note),
);

const firstDay = (office: Office) => field.pastDate(office, "the first day of service");

export const startServiceAction = applicationAction(
  "start service",
  (office) => z.object({ date: firstDay(office) }).and(field.readings),
  startService,
);

export const startServiceOnNewMeterAction = applicationAction(
  "start service",
  (office) =>
    z.object({
      date: firstDay(office),
      reading: field.quantity("the meter's reading"),
      ...field.meter(office),
      route: field.optional(field.text("the route")),
    }),
  (office, application, { date, reading, route, serial, size, dials, multiplier }) =>
    connectApplicant(office, application, {
      date,
      reading,
      route,
      meter: { serial, size, dials, multiplier },
    }),
);

export const takeComplaintAction = applicationAction(
  "take applicant's complaint",
  () => z.object({ note: field.note("the complaint") }),
  (office, application, { note }) => takeComplaint(office, application, note),
);

export const answerComplaintAction = applicationAction(
  "answer applicant's complaint",
  () => z.object({ note: field.note("the answer") }),
  (office, application, { note }) => answerComplaint(office, application, note),
);
