// The tariff's policies as sentences. The figures come from the same data that the code obeys.
import { longDays } from "@/lib/rates/charges/period-length";
import type { Policies, RuleTopic } from "@/lib/rates/tariff/policies";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { isOwedToOthers, type PaymentMethod, type Service } from "@/lib/rates/terms/vocabulary";
import { offScheduleRule, servicesOf } from "@/lib/rates/versions";
import { headingName } from "./lines";
import type { Words } from "./words";

export interface PlainRule {
  topic: RuleTopic | "changes";
  text: string;
  section?: string;
  isDefault?: boolean;
}

export function methodNames(words: Words, methods: PaymentMethod[]): string {
  return words.any(methods.map((method) => words.t(`choice.methods.${method}`)));
}

function lateFeeInWords(
  { t, price }: Words,
  { percent, at_least }: NonNullable<Policies["late_fee"]>,
) {
  if (Number(percent) === 0) return price(at_least);
  return t(Number(at_least) > 0 ? "rule.lateLarger" : "rule.latePercent", {
    percent,
    amount: price(at_least),
  });
}

export function plainRules(
  words: Words,
  tariff: Tariff,
  version: Version,
  methods: PaymentMethod[],
): PlainRule[] {
  const { t } = words;
  const { policies } = version;
  const rules: PlainRule[] = [];

  function say<Policy extends { section: string; isDefault?: boolean }>(
    topic: RuleTopic,
    policy: Policy | undefined,
    sentence: (policy: Policy) => string | false | undefined,
  ) {
    const text = policy && sentence(policy);
    if (text) rules.push({ topic, text, section: policy.section, isDefault: policy.isDefault });
  }

  say("paying", policies.due_date, (p) =>
    t(p.day_of_month ? "rule.due_day" : "rule.due_date", {
      days: p.days,
      stateDays: p.state_agency_days,
      day: p.day_of_month ?? "",
    }),
  );
  const named = (services: Service[]) =>
    services.map((service) => headingName(words, service).toLowerCase());
  const spared = version.charges.some(({ role }) => isOwedToOthers(role))
    ? ` ${t("rule.lateNotOnOthers")}`
    : "";
  say(
    "paying",
    policies.late_fee,
    (p) => t("rule.late_fee", { fee: lateFeeInWords(words, p) }) + spared,
  );
  say("paying", policies.part_payments, (p) =>
    t("rule.part_payments", { services: named(p.order).join(", ") }),
  );
  say("paying", policies.leak_credit, (p) => t("rule.leak_credit", { months: p.once_in_months }));
  say("paying", policies.government_interest, (p) =>
    t("rule.government_interest", { percent: p.percent, day: p.first_day }),
  );
  say("paying", policies.senior_delay, (p) => t("rule.senior_delay", { age: p.age, days: p.days }));
  rules.push({
    topic: "paying",
    text: t("rule.payment_methods", { methods: methodNames(words, methods) }),
    section: policies.payment_methods?.section,
  });
  say(
    "paying",
    policies.payment_methods,
    ({ small_coin_limit: coins }) =>
      methods.includes("cash") && coins && t("rule.cash", { coins: words.price(coins) }),
  );
  say("paying", policies.payment_methods, (p) => p.paperless && t("rule.paperless"));

  say("shutoff", policies.payment_plan, (p) =>
    t(p.must_offer ? "rule.planRequired" : "rule.planEncouraged"),
  );
  say("shutoff", policies.disconnection, (p) =>
    t("rule.disconnection", { days: p.days_after_bill, noticeDays: p.notice_days }),
  );
  say("shutoff", policies.shutoff_for, (p) =>
    t("rule.shutoff_for", { services: words.any(named(p.services)) }),
  );
  say("shutoff", policies.reconnection, (p) => t("rule.reconnection", { hours: p.hours }));

  say("connecting", policies.written_quote, (p) =>
    t("rule.written_quote", { days: p.working_days }),
  );
  say("connecting", policies.new_service, (p) =>
    t("rule.new_service", {
      reconnect: p.reconnect_working_days,
      tap: p.tap_working_days,
      construction: p.construction_days,
    }),
  );
  say("connecting", policies.deposit, (p) =>
    t("rule.deposit", { age: p.waiver_age, years: p.debt_years, bills: p.refund_after_bills }),
  );
  say("connecting", policies.extension, (p) => t("rule.extension", { feet: p.free_feet }));
  say("connecting", policies.extension, (p) =>
    t("rule.developers", {
      meters: p.developer_above_meters,
      tax: p.developer_tax_gross_up ? "yes" : "no",
    }),
  );
  if (!policies.extension) rules.push({ topic: "connecting", text: t("rule.extensionAtCost") });
  say("connecting", policies.refusal, () => t("rule.refusal"));

  say("meters", policies.by_days, (p) =>
    t("rule.by_days", { days: p.over_days ?? longDays(tariff) }),
  );
  say(
    "meters",
    servicesOf(version).includes("water") ? offScheduleRule(tariff, version) : undefined,
    (p) => t("rule.meter_reading", { days: p.off_schedule_days }),
  );
  say("meters", policies.meter_test, (p) => t("rule.meter_test", { years: p.free_every_years }));

  say("service", policies.outages, (p) =>
    t("rule.outages", { hours: p.credit_after_hours, report: p.report_after_hours }),
  );
  say("service", policies.complaints, (p) => t("rule.complaints", { years: p.keep_years }));
  say("service", policies.rationing, (p) =>
    t("rule.rationing", {
      mailed: p.mailed_notice_hours,
      delivered: p.delivered_notice_hours,
      days: p.shutoff_days,
    }),
  );

  return [
    ...rules,
    ...version.rules.map(({ topic, section, text }) => ({
      topic,
      section,
      text: words.local(text),
    })),
    ...version.clauses.map(({ kind, section }) => ({
      topic: "changes" as const,
      section,
      text: t(`rule.clauses.${kind}`),
    })),
  ];
}
