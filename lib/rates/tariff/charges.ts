import { z } from "zod";
import {
  cited,
  count,
  figure,
  id,
  limit,
  month,
  positive,
  text,
  value,
} from "@/lib/rates/terms/fields";
import { ROLES, SERVICES } from "@/lib/rates/terms/vocabulary";

const common = { ...cited, role: z.enum(ROLES) };
const service = z.enum(SERVICES).default("water");
const per = positive.default("1000");

const fixed = z.strictObject({ ...common, kind: z.literal("fixed"), service, amount: value });

const perUnit = z.strictObject({
  ...common,
  kind: z.literal("per_unit"),
  service,
  price: value,
  per,
});

const tiered = z.strictObject({
  ...common,
  kind: z.literal("tiered"),
  service,
  per,
  /** Use that the minimum charge already pays for. */
  included: value.optional(),
  tiers: z.array(z.strictObject({ up_to: limit.optional(), price: value })).min(1),
});

const percent = z.strictObject({
  ...common,
  kind: z.literal("percent"),
  percent: value,
  of: z.array(id).min(1),
});

export const charge = z.discriminatedUnion("kind", [fixed, perUnit, tiered, percent]);
export type Charge = z.infer<typeof charge>;
export type ChargeOf<Kind extends Charge["kind"]> = Extract<Charge, { kind: Kind }>;

export const rounding = z.strictObject({
  method: z.enum(["truncate_reads", "round_up"]),
  step: positive,
  section: text,
});
export type Rounding = z.infer<typeof rounding>;

export const winterAverage = z.strictObject({
  section: text,
  /** In the order they pass, such as 12, 1, 2. */
  months: z.array(month).min(1).max(12),
  drop_highest: count.default(0),
  applies_from: month,
  /** `actual` use, or a volume that stands in for the average. */
  without_history: z.union([z.literal("actual"), figure]).default("actual"),
});
export type WinterAverageRule = z.infer<typeof winterAverage>;
