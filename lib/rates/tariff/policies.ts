import { z } from "zod";
import { count, figure, flag, id, localized, service, text } from "@/lib/rates/terms/fields";
import { PAYMENT_METHODS } from "@/lib/rates/terms/vocabulary";

/**
 * A policy that the tariff may state. Where it is silent the Texas default stands, marked
 * `isDefault` and citing the state's rule.
 */
function withDefault<Shape extends z.ZodRawShape>(shape: Shape, stateRule: string) {
  const stated = z.strictObject({ ...shape, section: text });
  return stated.optional().transform((policy) => ({
    ...(policy ?? stated.parse({ section: stateRule })),
    isDefault: !policy,
  }));
}

/** A policy that binds only where the tariff states it. */
function ifStated<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.strictObject({ ...shape, section: text }).optional();
}

const classes = z.array(id);

export const policies = z.strictObject({
  due_date: withDefault(
    {
      days: count.default(16),
      state_agency_days: count.default(30),
      /** Bills are due on the first such day that is at least `days` after mailing. */
      day_of_month: count.pipe(z.number().min(1).max(31)).optional(),
    },
    "16 TAC §24.165(b)",
  ),
  late_fee: ifStated({
    percent: figure.default("0"),
    /** The fee is the larger of this amount and the percentage. */
    at_least: figure.default("0"),
    exempt: classes.default(["state_agency"]),
    /** It is also on the fees and levies that the bill was the first to show. */
    includes_fees: flag.default(false),
  }),
  government_interest: ifStated({ percent: figure, first_day: count, classes }),
  senior_delay: withDefault(
    { age: count.default(60), days: count.default(25) },
    "Texas Utilities Code §182.002",
  ),
  payment_methods: ifStated({
    accepted: z.array(z.enum(PAYMENT_METHODS)).min(1),
    small_coin_limit: figure.optional(),
    paperless: flag.default(false),
  }),
  /** The order in which a part payment settles a bill's services. Any that are not listed come after. */
  part_payments: ifStated({ order: z.array(service).min(1) }),
  /** The only services whose unpaid charges can lead to a shutoff. */
  shutoff_for: ifStated({ services: z.array(service).min(1) }),
  leak_credit: ifStated({ once_in_months: count.pipe(z.number().min(1)) }),
  payment_plan: ifStated({ must_offer: flag }),
  disconnection: withDefault(
    { days_after_bill: count.default(26), notice_days: count.default(10) },
    "16 TAC §24.167",
  ),
  reconnection: ifStated({ hours: count }),
  deposit: ifStated({ waiver_age: count, debt_years: count, refund_after_bills: count }),
  new_service: withDefault(
    {
      reconnect_working_days: count.default(1),
      tap_working_days: count.default(5),
      construction_days: count.default(30),
    },
    "16 TAC §24.161",
  ),
  written_quote: ifStated({ working_days: count }),
  refusal: withDefault({}, "16 TAC §24.157"),
  extension: ifStated({
    free_feet: count,
    developer_above_meters: count,
    developer_tax_gross_up: flag.default(false),
  }),
  meter_reading: withDefault(
    {
      /** A read further than this from its route's day is billed at the lowest block rate. */
      off_schedule_days: count.default(2),
    },
    "16 TAC §24.169(b)",
  ),
  /** A period of over `over_days`, or else over 40 a month, is billed by its days. With 0, every one is. */
  by_days: ifStated({ over_days: count.optional() }),
  meter_test: ifStated({ free_every_years: count }),
  outages: withDefault(
    { credit_after_hours: count.default(24), report_after_hours: count.default(4) },
    "16 TAC §24.165(k)",
  ),
  complaints: ifStated({ keep_years: count }),
  rationing: ifStated({
    mailed_notice_hours: count,
    delivered_notice_hours: count,
    regulator_copy_days: count,
    regulator_report_days: count,
    shutoff_days: count,
  }),
});
export type Policies = z.infer<typeof policies>;

export const RULE_TOPICS = ["paying", "shutoff", "connecting", "meters", "service"] as const;
export type RuleTopic = (typeof RULE_TOPICS)[number];

/** A rule that no code acts on, kept so that residents can read it. */
export const statedRule = z.strictObject({
  topic: z.enum(RULE_TOPICS),
  section: text,
  text: localized,
});
