import { z } from "zod";
import { type Charge, CHARGE_KINDS, type WrittenCharge } from "@/lib/rates/kinds/registry";
import * as fields from "@/lib/rates/terms/fields";

const { condition, count, figure, flag, month, positive, text } = fields;

const schemas = CHARGE_KINDS.map((kind) =>
  z.strictObject({ ...fields.everyCharge, kind: z.literal(kind.name), ...kind.fields(fields) }),
);

// The registry has each kind's exact type, which `map` cannot keep.
export const charge = z.discriminatedUnion(
  "kind",
  schemas as [(typeof schemas)[number]],
) as unknown as z.ZodType<Charge, WrittenCharge>;

export const rounding = z.strictObject({
  method: z.enum(["truncate_reads", "round_up"]),
  step: positive,
  section: text,
});
export type Rounding = z.infer<typeof rounding>;

export const winterAverage = z.strictObject({
  section: text,
  /** Whose sewer is averaged. The others pay on their actual use. */
  when: condition.optional(),
  /** In the order they pass, such as 12, 1, 2. */
  months: z.array(month).min(1).max(12),
  drop_highest: count.default(0),
  drop_lowest: count.default(0),
  round_down_to: positive.optional(),
  /** Sewer is billed on the lower of the average and the month's own use. */
  as_cap: flag.default(false),
  applies_from: month,
  /** `actual` use, or a volume that stands in for the average. */
  without_history: z.union([z.literal("actual"), figure]).default("actual"),
});
export type WinterAverageRule = z.infer<typeof winterAverage>;
