import "server-only";
import { refresh } from "next/cache";
import { notFound, redirect } from "next/navigation";
import { ZodError } from "zod";
import type { FormAction, FormError } from "@/components/ui/form-state";
import { ConfirmationNeeded, NotFound, Refusal, Refusals } from "@/lib/core/refusal";
import { isDiskFull } from "@/lib/platform/host/storage-faults";
import { english, MESSAGES } from "@/lib/platform/i18n/catalogs";
import { ResidentRefusal, type ErrorKey } from "@/lib/platform/i18n/resident-refusal";
import type { Words } from "@/lib/platform/i18n/words";
import type { Permission } from "@/lib/platform/office/permissions";
import { BadCost } from "@/lib/rates/quotes/final-quote";
import { Unpriceable } from "@/lib/rates/terms/attributes";
import { clientAddress } from "./client";

export type Typed = Record<string, string>;

/** Where to go next, or what to say while staying on the page. */
type Outcome = { goTo: string } | { message?: string; keep?: Typed };

/** A call to another service is left for `afterward`, when the transaction is over. */
export type Done = Outcome | { afterward(): Promise<Outcome> };

const LONGEST_FIELD = 20_000;

const isErrorKey = (message: string): message is ErrorKey =>
  Object.hasOwn(MESSAGES.en.errors, message);

function errorsIn(error: unknown, { t }: Words): FormError[] {
  if (error instanceof NotFound) notFound();
  if (error instanceof ResidentRefusal)
    return [{ field: error.field, message: t(`errors.${error.key}`) }];
  if (error instanceof Refusals) return error.all.map(({ field, message }) => ({ field, message }));
  if (error instanceof Refusal || error instanceof BadCost)
    return [{ field: error.field, message: error.message }];
  if (error instanceof Unpriceable) return [{ message: error.message }];
  if (isDiskFull(error)) return [{ message: t("errors.diskFull") }];
  if (!(error instanceof ZodError)) throw error;
  return error.issues
    .filter((issue, index, all) => all.findIndex(({ path }) => path[0] === issue.path[0]) === index)
    .map(({ path, message }) => ({
      field: path[0]?.toString(),
      message: isErrorKey(message) ? t(`errors.${message}`) : message,
    }));
}

function typedIn(form: FormData): Typed {
  return Object.fromEntries(
    [...form].filter((entry): entry is [string, string] => {
      return typeof entry[1] === "string" && !entry[0].startsWith("$ACTION");
    }),
  );
}

/** Whom an action is for: a member of staff with a permission, or one of the other audiences. */
export type Door = Permission | "holder" | "resident" | "payer" | "visitor";

export type DeclaredAction = FormAction & { door: Door };

/**
 * What the doors share. A refusal comes back as errors beside everything that was typed,
 * passwords and keys excepted; a missing or foreign record comes back as a 404.
 */
export function formAction(
  door: Door,
  work: (typed: Typed) => Promise<Done>,
  getWords: () => Promise<Words> | Words = () => english,
): DeclaredAction {
  const action: FormAction = async (_previous, form) => {
    const typed = typedIn(form);
    const attempt = crypto.randomUUID();
    const values = Object.fromEntries(
      Object.entries(typed).filter(([name]) => !/password|secret/i.test(name)),
    );
    // The answer to "Check this first" was no.
    if (typed.declined) return { attempt, values, message: "Nothing was saved." };
    // A whole tariff comes in one field. Any other has a much lower limit of its own, but for this last resort.
    const [long] =
      Object.entries(typed).find(
        ([name, text]) => text.length > LONGEST_FIELD && name !== "content",
      ) ?? [];
    if (long) {
      const { t, number } = await getWords();
      const errors = [
        { field: long, message: t("site.fieldTooLong", { most: number(LONGEST_FIELD) }) },
      ];
      return { attempt, values, errors, heading: t("site.problem") };
    }
    let done: Outcome;
    try {
      // `source` is the door's own word on where the form came from, whatever was sent under that name.
      const result = await work({ ...typed, source: await clientAddress() });
      done = "afterward" in result ? await result.afterward() : result;
    } catch (error) {
      const words = await getWords();
      if (error instanceof ConfirmationNeeded)
        return { attempt, values, confirm: { message: error.message, answer: error.answer } };
      return { attempt, values, errors: errorsIn(error, words), heading: words.t("site.problem") };
    }
    if ("goTo" in done) redirect(done.goTo);
    refresh();
    return { attempt, message: done.message, values: done.keep };
  };
  return Object.assign(action, { door });
}
