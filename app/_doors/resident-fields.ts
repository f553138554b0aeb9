// Form fields that residents fill in. Their messages are keys, put into words at the door.
import { z } from "zod";
import type { ErrorKey } from "@/lib/platform/i18n/resident-refusal";
import { parseDate } from "@/lib/platform/tables/dates";
import { parseMoney } from "@/lib/platform/tables/money";
import { SHORTEST_PASSWORD } from "@/lib/records/auth/users";

export const say = (key: ErrorKey) => key;

const LONGEST = 200;

export const text = (missing: ErrorKey) =>
  z.string(missing).trim().min(1, missing).max(LONGEST, say("tooLong"));

export const optionalText = z
  .string()
  .trim()
  .max(LONGEST, say("tooLong"))
  .optional()
  .transform((value) => value || undefined);

export const email = text("email").pipe(
  z.email({ error: say("email"), pattern: z.regexes.unicodeEmail }),
);

export const phone = text("phone").regex(/^\D*(\d\D*){10,15}$/, say("phone"));

export const note = z.string(say("note")).trim().min(1, say("note")).max(2000, say("noteTooLong"));

export const date = text("date").transform((typed, context) => {
  const parsed = parseDate(typed);
  if (parsed && parsed !== "ambiguous") return parsed;
  context.addIssue(say("date"));
  return z.NEVER;
});

export const optional = <T>(field: z.ZodType<T>) =>
  z.preprocess(
    (typed) => (typeof typed === "string" && typed.trim()) || undefined,
    field.optional(),
  );

export const checked = (missing: ErrorKey) => z.literal("yes", missing);

/** A hidden field: a secret, or a key that is new each time a form is shown. */
export const token = z.string(say("stale")).regex(/^[\w-]{32}$/, say("stale"));

export const id = z.coerce.number(say("stale"));

export const cents = text("amount")
  .transform(parseMoney)
  .pipe(z.number(say("amount")).positive(say("amount")));

export const password = z.string(say("password")).min(1, say("password"));

export const newPassword = z
  .string(say("shortPassword"))
  .min(SHORTEST_PASSWORD, say("shortPassword"))
  .max(LONGEST, say("tooLong"));
