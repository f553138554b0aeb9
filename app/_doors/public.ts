// The door for visitors, who need no sign-in.
import "server-only";
import { connection } from "next/server";
import { z } from "zod";
import { NotFound } from "@/lib/core/refusal";
import { changeAccounts } from "@/lib/operations/collections/review";
import { audited, liveHost, type Host } from "@/lib/platform/host/host";
import { english } from "@/lib/platform/i18n/catalogs";
import { describeProblem } from "@/lib/platform/i18n/problems";
import { openOffice, type Office } from "@/lib/platform/office/office";
import type { InputProblem, Reading, Typed } from "@/lib/rates/inputs";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import { limitForm } from "./client";
import { formAction, type Done } from "./form-action";
import { getWords } from "./language";
import { or404 } from "./params";

type Params = Promise<{ utility: string }>;

/** Waits for a real request, so that building the app never opens a database. */
export async function visitorHost(): Promise<Host> {
  await connection();
  return liveHost("visitor");
}

export async function publicOffice(params: Params): Promise<Office> {
  const [host, { utility }] = [await visitorHost(), await params];
  return or404(() => openOffice(host, utility));
}

/** An action that belongs to no utility, such as signing in. */
export function visitorAction<Input>(
  schema: z.ZodType<Input>,
  work: (host: Host, input: Input) => Promise<Done>,
) {
  return formAction("visitor", (typed) => work(liveHost("visitor"), schema.parse(typed)), getWords);
}

/** An action on the utility named by the form. Its answers are personal, so its audit row leaves them out. */
export function publicAction<Input>(
  name: string,
  schema: z.ZodType<Input>,
  work: (office: Office, input: Input) => Done,
) {
  return formAction(
    "visitor",
    async (typed) => {
      const office = openOffice(liveHost("visitor"), typed.utility ?? "");
      const input = schema.parse(typed);
      await limitForm(office, name);
      return audited(
        office,
        name,
        null,
        () => changeAccounts(office, () => work(office, input)),
        true,
      );
    },
    getWords,
  );
}

function badRequest(problems: InputProblem[]): Response {
  const errors = problems.map((problem) => ({
    field: problem.field,
    message: describeProblem(english, problem),
  }));
  const error = errors.map(({ field, message }) => `${field}: ${message}`).join(" ");
  return Response.json({ error, errors }, { status: 400 });
}

/** A route of the public API: reads the query, and answers in JSON or with the cause. */
export function apiRoute<Input>(
  read: (office: Office, typed: Typed) => Reading<Input>,
  answer: (office: Office, input: Input) => unknown,
) {
  return async (request: Request, { params }: { params: Params }): Promise<Response> => {
    try {
      const office = openOffice(liveHost("visitor"), (await params).utility);
      const input = read(office, Object.fromEntries(new URL(request.url).searchParams));
      return input.problems
        ? badRequest(input.problems)
        : Response.json(answer(office, input.value));
    } catch (error) {
      if (!(error instanceof NotFound || error instanceof Unpriceable)) throw error;
      return Response.json(
        { error: error.message },
        { status: error instanceof NotFound ? 404 : 400 },
      );
    }
  };
}
