import { z } from "zod";
import {
  cited,
  count,
  figure,
  flag,
  id,
  localized,
  positive,
  text,
  value,
} from "@/lib/rates/terms/fields";
import { CONNECTION_KINDS, FEE_KINDS } from "@/lib/rates/terms/vocabulary";

const common = {
  ...cited,
  kind: z.enum(FEE_KINDS),
  /** More about when the fee is charged, in plain words. */
  detail: localized.optional(),
  /** The kinds of connection whose quote lists this fee. */
  quoted_for: z.array(z.enum(CONNECTION_KINDS)).default([]),
  refundable: flag.default(false),
  /** A reconnection or trip fee that is posted at a shutoff for nonpayment. */
  at_shutoff: flag.optional(),
};

export const fee = z.discriminatedUnion("basis", [
  z.strictObject({
    ...common,
    basis: z.literal("fixed"),
    amount: value,
    /** Multiplied by the meter's equivalents, or by the connections that it serves. */
    per_service_unit: flag.default(false),
  }),
  z.strictObject({ ...common, basis: z.literal("capped"), amount: value }),
  z.strictObject({ ...common, basis: z.literal("at_cost") }),
  z.strictObject({ ...common, basis: z.literal("months_of_bills"), months: count }),
  z.strictObject({
    ...common,
    basis: z.literal("minimum_per_month_away"),
    most_months: count,
    return_within_months: count,
  }),
  z.strictObject({
    ...common,
    basis: z.literal("monthly_per_inch"),
    /** Left out where the tariff prints no rate, and then nothing is charged. */
    amount: figure.optional(),
    smallest_inches: positive,
  }),
  z.strictObject({ ...common, basis: z.literal("not_applicable") }),
]);
export type Fee = z.infer<typeof fee>;

const clauseSource = { term: text, section: text };

/** A formula by which the tariff lets its own figures change. */
export const clause = z.discriminatedUnion("kind", [
  z.strictObject({ ...clauseSource, kind: z.literal("temporary_rate"), recovered_share: figure }),
  z.strictObject({
    ...clauseSource,
    kind: z.enum(["pass_through_rate", "pass_through_change"]),
    line_loss_cap: figure,
  }),
  z.strictObject({
    ...clauseSource,
    kind: z.literal("franchise_pass_through"),
    cap_percent: figure.optional(),
  }),
  z.strictObject({ ...clauseSource, kind: z.enum(["equity_buy_in", "impact_fee"]), fee: id }),
  z.strictObject({
    ...clauseSource,
    kind: z.enum(["partial_pass_through", "testing_surcharge", "government_pass_through"]),
  }),
]);
export type Clause = z.infer<typeof clause>;
