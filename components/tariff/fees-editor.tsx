"use client";

import { Card } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { WrittenVersion } from "@/lib/rates/tariff/parse";
import { FEE_KINDS, type ConnectionKind, type FeeKind } from "@/lib/rates/terms/vocabulary";
import { Action, CheckboxGroupAt, Choice, FigureAt, FlagAt, Grid, optionsOf } from "./controls";
import { freshId, useEditing, VERSION, type Path } from "./draft-context";
import { Section } from "./section";
import { CitationAt, ValueAt } from "./value-fields";

type WrittenFee = NonNullable<WrittenVersion["fees"]>[number];

const FEES: Path = [...VERSION, "fees"];

/** Each way of setting a fee, with the whole numbers that it needs. */
const BASES: Record<WrittenFee["basis"], { label: string; figures?: Record<string, string> }> = {
  fixed: { label: "A fixed amount" },
  capped: { label: "Actual cost, up to an amount" },
  at_cost: { label: "Actual cost" },
  months_of_bills: { label: "Months of estimated bills", figures: { months: "Months" } },
  minimum_per_month_away: {
    label: "The minimum for each month away",
    figures: {
      most_months: "Most months charged",
      return_within_months: "Months to return within",
    },
  },
  monthly_per_inch: {
    label: "Monthly, by the inch of meter",
    figures: { amount: "Amount an inch", smallest_inches: "Smallest meter, in inches" },
  },
  not_applicable: { label: "Listed, and never charged" },
};

const QUOTES: Record<ConnectionKind, string> = {
  new_tap: "A new tap",
  existing_meter: "An existing meter",
  transfer: "A transfer",
};

/** These come from the extension policy. */
const NOT_FEES: FeeKind[] = ["extension", "facilities", "income_tax"];

const AT_SHUTOFF: FeeKind[] = ["reconnect", "reconnect_nonpayment", "service_trip"];

function FeeFields({ path, fee }: { path: Path; fee: WrittenFee }) {
  const { set } = useEditing();
  const {
    id,
    kind,
    term,
    section,
    label,
    detail,
    when,
    unless,
    quoted_for,
    refundable,
    at_shutoff,
  } = fee;
  const rebase = (basis: string) =>
    set(path, {
      id,
      kind,
      term,
      section,
      label,
      detail,
      when,
      unless,
      quoted_for,
      refundable,
      at_shutoff,
      basis,
    });
  const bases = Object.entries(BASES).map(([value, { label }]) => ({ value, label }));
  return (
    <>
      <Choice label="How it is set" options={bases} value={fee.basis} onChoose={rebase} />
      {(fee.basis === "fixed" || fee.basis === "capped") && (
        <ValueAt path={[...path, "amount"]} label="Amount" />
      )}
      {fee.basis === "fixed" && (
        <FlagAt path={[...path, "per_service_unit"]} label="Times the meter’s equivalents" />
      )}
      <Grid>
        {Object.entries(BASES[fee.basis].figures ?? {}).map(([name, label]) => (
          <FigureAt key={name} path={[...path, name]} label={label} />
        ))}
      </Grid>
      <FlagAt path={[...path, "refundable"]} label="Refundable" />
      {AT_SHUTOFF.includes(kind) && (
        <FlagAt path={[...path, "at_shutoff"]} label="Posted at a shutoff for nonpayment" />
      )}
      <CheckboxGroupAt
        path={[...path, "quoted_for"]}
        label="Part of the quote for"
        options={optionsOf(QUOTES)}
      />
      <CitationAt path={path} forFee />
      <Action look="danger" onClick={() => set(path, undefined)}>
        Remove this fee
      </Action>
    </>
  );
}

export function FeesEditor({ names }: { names: Record<FeeKind, string> }) {
  const { version, set } = useEditing();
  const fees = version.fees ?? [];
  const kinds = FEE_KINDS.filter((kind) => !NOT_FEES.includes(kind)).map((value) => ({
    value,
    label: names[value],
  }));
  function add(chosen: string) {
    const kind = mustExist(FEE_KINDS.find((kind) => kind === chosen));
    set(FEES, [
      ...fees,
      {
        id: freshId(
          kind,
          fees.map(({ id }) => id),
        ),
        kind,
        term: names[kind],
        section: "1",
        basis: "fixed",
      },
    ]);
  }
  return (
    <Card title="One-off fees">
      <div className="divide-y">
        {fees.map((fee, index) => (
          <Section key={fee.id} path={[...FEES, index]} title={fee.term ?? "Unnamed"}>
            <FeeFields path={[...FEES, index]} fee={fee} />
          </Section>
        ))}
      </div>
      <Choice
        label="Add a fee"
        options={[{ value: "", label: "Choose one" }, ...kinds]}
        value=""
        onChoose={add}
      />
    </Card>
  );
}
