// Every value in a scenario is read as text, so that 5/8, 0.10 and yes stay as they were written.
import { z } from "zod";
import { mustExist } from "@/lib/core/invariant";
import { parseFigure, toCents } from "@/lib/core/numbers";

export const day = z.iso.date("Write a date such as 2026-03-05.");
export const yes = z.literal("yes", "Write yes.");
export const yesOrNo = z.enum(["yes", "no"], "Write yes or no.");
export const whole = z.string().regex(/^\d+$/, "Write a whole number.").transform(Number);

export const figure = z
  .string()
  .refine((text) => parseFigure(text) !== undefined, "Write a number such as 12500.")
  .transform((text) => mustExist(parseFigure(text)));

export const cents = z
  .string()
  .regex(/^-?\d+(\.\d\d?)?$/, "Write an amount such as 51.26.")
  .transform((dollars) => toCents(dollars) || 0);

/** A step that is usually one value, and may be written out with more. */
export const shortFor = <Shape extends z.ZodRawShape>(name: keyof Shape, shape: Shape) =>
  z.preprocess(
    (value) => (typeof value === "string" ? { [name]: value } : value),
    z.strictObject(shape),
  );

/** The lead meter's figure alone, or a table with that under `name` and each other meter's under its serial. */
export const byMeter = (name: string) =>
  z.preprocess(
    (value) => (typeof value === "string" ? { [name]: value } : value),
    z.record(z.string(), figure),
  );
