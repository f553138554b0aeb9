"use client";

import type { ReactNode } from "react";
import { Card } from "@/components/ui/layout";
import { CALCULATORS } from "@/lib/rates/calculators/adjustments";
import type { Clause } from "@/lib/rates/tariff/fees";
import type { Policies } from "@/lib/rates/tariff/policies";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { PAYMENT_METHODS, SERVICES } from "@/lib/rates/terms/vocabulary";
import {
  CheckboxControl,
  CheckboxGroup,
  CheckboxGroupAt,
  Choice,
  ChoiceAt,
  FaultAt,
  FigureAt,
  FlagAt,
  Grid,
  ListAt,
  optionsOf,
  TextAt,
} from "./controls";
import { useChoices, usePlace, VERSION, type Path } from "./draft-context";
import { Section } from "./section";
import { ConditionAt } from "./value-fields";

interface PolicyForm {
  title: string;
  figures?: Record<string, string>;
  flags?: Record<string, string>;
  /** What it starts with when it is switched on. */
  start?: object;
}

const POLICIES: Record<keyof Policies, PolicyForm> = {
  due_date: {
    title: "Days to pay",
    figures: {
      days: "Days",
      state_agency_days: "Days for a state agency",
      day_of_month: "Day of the month that bills are due, if it is fixed",
    },
    start: { days: "16", state_agency_days: "30" },
  },
  late_fee: {
    title: "Late fee",
    figures: { percent: "Percent", at_least: "At least, in dollars" },
    flags: { includes_fees: "Also on fees and levies, in the month that they are billed" },
  },
  government_interest: {
    title: "Interest for governments",
    figures: { percent: "Percent a month", first_day: "From day" },
    start: { classes: ["political_subdivision", "state_agency"] },
  },
  senior_delay: {
    title: "More time for seniors",
    figures: { age: "From age", days: "Days to pay" },
    start: { age: "60", days: "25" },
  },
  payment_methods: {
    title: "Forms of payment",
    figures: { small_coin_limit: "Most in small coins" },
    flags: { paperless: "Bills may go by email" },
    start: { accepted: PAYMENT_METHODS },
  },
  part_payments: { title: "What a part payment settles first", start: { order: ["water"] } },
  shutoff_for: {
    title: "Services that can lead to a shutoff",
    start: { services: ["water", "sewer"] },
  },
  leak_credit: {
    title: "Leak credits",
    figures: { once_in_months: "One in this many months" },
    start: { once_in_months: "12" },
  },
  payment_plan: {
    title: "Payment plans",
    flags: { must_offer: "One must be offered" },
    start: { must_offer: "no" },
  },
  disconnection: {
    title: "Disconnection",
    figures: { days_after_bill: "Days after the bill", notice_days: "Days of notice" },
    start: { days_after_bill: "26", notice_days: "10" },
  },
  reconnection: { title: "Reconnection", figures: { hours: "Within hours" } },
  deposit: {
    title: "Deposit waivers and refunds",
    figures: {
      waiver_age: "Waived from age",
      debt_years: "Years of debt that count",
      refund_after_bills: "Refund after on-time bills",
    },
  },
  new_service: {
    title: "Starting service",
    figures: {
      reconnect_working_days: "Working days, existing meter",
      tap_working_days: "Working days, new tap",
      construction_days: "Days for construction",
    },
  },
  written_quote: { title: "Written quotes", figures: { working_days: "Working days" } },
  refusal: { title: "Refusing service" },
  extension: {
    title: "Main extensions",
    figures: {
      free_feet: "Feet that the utility pays",
      developer_above_meters: "A developer has more meters than",
    },
    flags: { developer_tax_gross_up: "Developers also pay the income tax" },
  },
  meter_reading: {
    title: "Reading schedule",
    figures: { off_schedule_days: "Days that a read may be off" },
  },
  by_days: {
    title: "Billing by days",
    figures: { over_days: "For a period of over this many days" },
    start: { over_days: "40" },
  },
  meter_test: {
    title: "Free meter tests",
    figures: { free_every_years: "One in this many years" },
  },
  outages: {
    title: "Outages",
    figures: { credit_after_hours: "Credit from hours", report_after_hours: "Report after hours" },
  },
  complaints: { title: "Complaint records", figures: { keep_years: "Years kept" } },
  rationing: {
    title: "Rationing",
    figures: {
      mailed_notice_hours: "Hours after mailing",
      delivered_notice_hours: "Hours after delivery",
      regulator_copy_days: "Days to copy the regulator",
      regulator_report_days: "Days between reports",
      shutoff_days: "Days of a shutoff",
    },
  },
};

const named = (values: readonly string[]) =>
  values.map((value) => ({ value, label: sentenceCase(value) }));

/** A part of the version that a tariff may leave out altogether. */
function Optional({
  path,
  title,
  start,
  children,
}: {
  path: Path;
  title: string;
  start?: object;
  children: ReactNode;
}) {
  const { value, change } = usePlace<object>(path);
  return (
    <Section path={path} title={`${title}${value ? "" : " (not stated)"}`}>
      <CheckboxControl
        label="The tariff states this"
        checked={!!value}
        onCheck={(checked) => change(checked ? { section: "1", ...start } : undefined)}
      />
      {value && children}
      {value && <TextAt path={[...path, "section"]} label="Section" />}
    </Section>
  );
}

const SERVICE_OPTIONS = named(SERVICES);
const PLACES = ["First", "Second", "Third", "Fourth"];

function ServiceOrder({ path }: { path: Path }) {
  const { value: order = [], change } = usePlace<string[]>(path);
  const choose = (place: number, service: string) =>
    change([...new Set(order.toSpliced(place, 1, service))].filter(Boolean));
  return (
    <Grid>
      {PLACES.slice(0, order.length + 1).map((label, place) => (
        <Choice
          key={label}
          label={label}
          options={[...(place > 0 ? [{ value: "", label: "The rest" }] : []), ...SERVICE_OPTIONS]}
          value={order[place] ?? ""}
          onChoose={(service) => choose(place, service)}
        />
      ))}
    </Grid>
  );
}

function Policy({
  name,
  form: { title, figures = {}, flags = {}, start },
}: {
  name: string;
  form: PolicyForm;
}) {
  const path = [...VERSION, "policies", name];
  const classes = named(useChoices().class?.values ?? []);
  return (
    <Optional path={path} title={title} start={start}>
      <Grid>
        {Object.entries(figures).map(([key, label]) => (
          <FigureAt key={key} path={[...path, key]} label={label} />
        ))}
      </Grid>
      {Object.entries(flags).map(([key, label]) => (
        <FlagAt key={key} path={[...path, key]} label={label} />
      ))}
      {name === "late_fee" && (
        <CheckboxGroupAt
          path={[...path, "exempt"]}
          label="Not charged to"
          options={classes}
          usual={["state_agency"]}
        />
      )}
      {name === "part_payments" && <ServiceOrder path={[...path, "order"]} />}
      {name === "shutoff_for" && (
        <>
          <CheckboxGroupAt
            path={[...path, "services"]}
            label="Only for unpaid"
            options={SERVICE_OPTIONS}
          />
          <FaultAt path={[...path, "services"]} />
        </>
      )}
      {name === "government_interest" && (
        <CheckboxGroupAt path={[...path, "classes"]} label="Charged to" options={classes} />
      )}
      {name === "payment_methods" && (
        <CheckboxGroupAt
          path={[...path, "accepted"]}
          label="Accepted"
          options={named(PAYMENT_METHODS)}
        />
      )}
    </Optional>
  );
}

const CLAUSE_TERMS: Partial<Record<Clause["kind"], object>> = {
  temporary_rate: { recovered_share: "0.5" },
  pass_through_rate: { line_loss_cap: "0.15" },
  pass_through_change: { line_loss_cap: "0.15" },
  franchise_pass_through: { cap_percent: "2" },
  equity_buy_in: { fee: "equity_buy_in" },
  impact_fee: { fee: "impact" },
};

function Clauses() {
  const path = [...VERSION, "clauses"];
  const { value: clauses = [], change } = usePlace<Clause[]>(path);
  const options = Object.entries(CALCULATORS).map(([value, { title }]) => ({
    value,
    label: title,
  }));
  const clauseOf = (kind: Clause["kind"]) =>
    clauses.find((clause) => clause.kind === kind) ?? {
      kind,
      term: CALCULATORS[kind].title,
      section: "1",
      ...CLAUSE_TERMS[kind],
    };
  return (
    <Section path={path} title="Formulas by which rates may change">
      <CheckboxGroup
        label="Each gives you a calculator"
        options={options}
        chosen={clauses.map(({ kind }) => kind)}
        onChoose={(kinds) => change((kinds as Clause["kind"][]).map(clauseOf) as Clause[])}
      />
      <Grid>
        {clauses.map(({ kind, term }, index) => (
          <TextAt key={kind} path={[...path, index, "section"]} label={`Section: ${term}`} />
        ))}
      </Grid>
    </Section>
  );
}

export function PoliciesEditor() {
  const [rounding, winter] = [
    [...VERSION, "rounding"],
    [...VERSION, "winter_average"],
  ];
  return (
    <Card title="Policies" lead="Where the tariff is silent, the Texas default stands.">
      <div className="divide-y">
        {Object.entries(POLICIES).map(([name, form]) => (
          <Policy key={name} name={name} form={form} />
        ))}
        <Optional path={rounding} title="Rounding of use" start={{ method: "truncate_reads" }}>
          <ChoiceAt
            path={[...rounding, "method"]}
            label="How"
            options={optionsOf({
              truncate_reads: "Drop the odd part of each read",
              round_up: "Round use up",
            })}
          />
          <FigureAt path={[...rounding, "step"]} label="In steps of" />
        </Optional>
        <Optional
          path={winter}
          title="Winter-average sewer"
          start={{ months: ["12", "1", "2"], applies_from: "3" }}
        >
          <ListAt
            path={[...winter, "months"]}
            label="Months averaged"
            hint="As numbers in order, such as 12, 1, 2."
          />
          <Grid>
            <FigureAt path={[...winter, "applies_from"]} label="Applies from month" />
            <FigureAt path={[...winter, "drop_highest"]} label="Highest months dropped" />
            <FigureAt path={[...winter, "drop_lowest"]} label="Lowest months dropped" />
            <FigureAt path={[...winter, "round_down_to"]} label="Rounded down to a multiple of" />
            <FigureAt
              path={[...winter, "without_history"]}
              label="Use with no history"
              hint="Actual use if empty"
            />{" "}
          </Grid>
          <FlagAt
            path={[...winter, "as_cap"]}
            label="Bill the lower of the average and the month’s own use"
          />
          <ConditionAt path={[...winter, "when"]} label="Only when" />
        </Optional>
        <Clauses />
      </div>
    </Card>
  );
}
