// Form fields that residents fill in. Their messages are keys, put into words at the door.
import { z } from "zod";
import type { ErrorKey } from "@/lib/i18n/resident-refusal";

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
