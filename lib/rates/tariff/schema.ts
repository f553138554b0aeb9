import { z } from "zod";
import {
  condition,
  date,
  flag,
  id,
  localized,
  month,
  positive,
  text,
} from "@/lib/rates/terms/fields";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { UNIT_NAMES } from "@/lib/rates/terms/units";
import { CLASSES } from "@/lib/rates/terms/vocabulary";
import { charge, rounding, winterAverage } from "./charges";
import { clause, fee } from "./fees";
import { policies, statedRule } from "./policies";

const meterSize = z
  .string()
  .refine(
    (size) => size.trim() !== "" && (parseMeterSize(size) ?? size) === size,
    "write a size such as 5/8, 1 or 1-1/2",
  );

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return true;
  } catch {
    return false;
  }
}

/** A doubtful line: what is printed, what is billed, and why. */
const note = z.strictObject({
  id,
  section: text,
  printed: text,
  billed: text,
  why: text,
  /** The figure that staff may correct, as a path such as `charges.minimum.amount.values.3`. */
  figure: text.optional(),
  /** Accounts that are not billed, and prices that carry a warning, until the note is resolved. */
  holds: condition.optional(),
  resolution: text.optional(),
});
export type Note = z.infer<typeof note>;

const version = z.strictObject({
  effective: date,
  docket: text.optional(),
  /** A period that spans `effective` is priced partly by this version and partly by the last. */
  split_by_days: flag.default(false),
  meter_sizes: z.array(meterSize).min(1),
  meter_equivalents: z.record(meterSize, positive).optional(),
  /** A table may leave some accounts out, and they are then held. Tiers may be empty for some. */
  partial_tables: flag.default(false),
  /** Classes that are never priced, each with the reason. */
  refused: z.record(id, text).default({}),
  rounding: rounding.optional(),
  winter_average: winterAverage.optional(),
  charges: z.array(charge).min(1),
  fees: z.array(fee).default([]),
  clauses: z.array(clause).default([]),
  policies: policies.prefault({}),
  rules: z.array(statedRule).default([]),
  notes: z.array(note).default([]),
});
export type Version = z.infer<typeof version>;

const attribute = z.strictObject({
  label: localized,
  /** An empty list makes it a number, for formulas. */
  values: z.array(text).default(["no", "yes"]),
  /** It comes from the billing period and not the account: its length, or the value whose `months` hold it. */
  follows: z.enum(["days", "month"]).optional(),
  months: z.record(text, z.array(month)).optional(),
  default: text.optional(),
});

export const tariff = z.strictObject({
  format: z.literal("1"),
  name: text,
  short_name: text.optional(),
  ownership: z.enum(["investor", "member", "public"]),
  time_zone: text
    .refine(isTimeZone, "write a zone such as America/Chicago")
    .default("America/Chicago"),
  area: localized.optional(),
  certificate: text.optional(),
  address: text.optional(),
  phone: text.optional(),
  website: z.url({ protocol: /^https?$/ }).optional(),
  /** Whether the tariff check holds it to the Texas caps. */
  texas: flag.default(true),
  unit: z.enum(UNIT_NAMES).default("gallon"),
  billing_months: month.default(1),
  classes: z
    .array(id)
    .min(1)
    .default([...CLASSES]),
  attributes: z.record(id, attribute).default({}),
  versions: z.array(version).min(1),
});
export type Tariff = z.infer<typeof tariff>;
