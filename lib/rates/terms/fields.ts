// Tariff files are read with every scalar as text, so that `1.10` never passes through a float.
import { z } from "zod";
import type { Value } from "@/lib/rates/terms/attributes";
import { parseFormula } from "@/lib/rates/terms/formula";
import { METER_USES, NO_LIMIT, ROLES, SERVICES } from "@/lib/rates/terms/vocabulary";

export const text = z.string().trim().min(1);

export const id = z
  .string()
  .regex(/^[a-z][a-z0-9_]*$/, "use lower-case letters, digits and underscores");

export const figure = z
  .string()
  .regex(/^\d{1,12}(\.\d{1,12})?$/, "write a number such as 12.50, with no sign, $ or commas");

export const positive = figure.refine((value) => /[1-9]/.test(value), "must be more than zero");

export const count = z
  .string()
  .regex(/^\d{1,6}$/, "write a whole number")
  .transform(Number);

export const month = count.pipe(z.number().min(1).max(12));

export const flag = z.enum(["yes", "no"]).transform((answer) => answer === "yes");

export const date = z.iso.date("write a date such as 2026-03-05");

export const localized = z.strictObject({ en: text, es: text.optional() });
export type Localized = z.infer<typeof localized>;

const formula = text.superRefine((text, context) => {
  try {
    parseFormula(text);
  } catch (error) {
    context.addIssue((error as Error).message);
  }
});

function valueOf(leaf: z.ZodType<string, string>): z.ZodType<Value, Value> {
  const value: z.ZodType<Value, Value> = z.lazy(() =>
    z.union(
      [
        leaf,
        z.strictObject({ by: id, values: z.record(z.string(), value) }),
        z.strictObject({ formula, where: z.record(id, value).optional() }),
      ],
      { error: "write a number such as 12.50, a table with `by` and `values`, or a `formula`" },
    ),
  );
  return value;
}

export const value = valueOf(figure);
export const limit = valueOf(
  z
    .string()
    .refine(
      (text) => text === NO_LIMIT || figure.safeParse(text).success,
      "write a number such as 5000",
    ),
);

export const service = z.enum(SERVICES);

/** The meters that a charge is for. */
export const meters = z.array(z.enum(METER_USES)).min(1);

export const tiers = z.array(z.strictObject({ up_to: limit.optional(), price: value })).min(1);

export const ids = z.array(id).min(1);

export const condition = z.record(id, z.array(text).min(1));

/** What every charge and fee carries: its name and place in the tariff, and whom it applies to. */
export const cited = {
  id,
  term: text,
  section: text,
  label: localized.optional(),
  when: condition.optional(),
  unless: condition.optional(),
};

export const everyCharge = { ...cited, role: z.enum(ROLES) };
