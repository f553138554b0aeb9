"use client";

import { useState } from "react";
import { Disclosure, Pair } from "@/components/ui/layout";
import type { Figure } from "@/lib/core/numbers";
import type { Localized } from "@/lib/rates/terms/fields";
import {
  sentenceCase,
  spaced,
  type Condition,
  type Value,
  type ValueFormula,
  type ValueTable,
} from "@/lib/rates/terms/attributes";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { APPLICANT_FACTS } from "@/lib/rates/terms/vocabulary";
import {
  CheckboxControl,
  CheckboxGroup,
  Choice,
  FaultAt,
  FigureAt,
  Grid,
  TextAt,
} from "./controls";
import { useChoices, usePlace, type Path } from "./draft-context";

const FORMULA = "=";

export const valueName = (attribute: string, value: string) =>
  attribute === "meter_size" && parseMeterSize(value) ? `${value}-inch` : sentenceCase(value);

function firstFigure(value: Value | undefined): Figure {
  if (typeof value === "string" || !value) return value ?? "";
  return "formula" in value ? "" : firstFigure(Object.values(value.values)[0]);
}

/** One figure for everyone, a table by some attribute, or a formula. */
export function ValueAt({ path, label }: { path: Path; label: string }) {
  const { value, change } = usePlace<Value>(path);
  const choices = useChoices();
  const shape = typeof value !== "object" ? "" : "formula" in value ? FORMULA : value.by;
  function reshape(to: string) {
    const figure = firstFigure(value);
    const values = Object.fromEntries((choices[to]?.values ?? []).map((key) => [key, figure]));
    change(to === FORMULA ? { formula: figure } : to ? { by: to, values } : figure);
  }
  const shapes = [
    { value: "", label: "Nothing" },
    ...Object.entries(choices).map(([value, { label }]) => ({ value, label })),
    { value: FORMULA, label: "A formula" },
  ];
  const shapeField = (
    <Choice label={`${label} depends on`} options={shapes} value={shape} onChoose={reshape} />
  );
  if (typeof value !== "object") {
    return (
      <Pair>
        <FigureAt path={path} label={label} />
        {shapeField}
      </Pair>
    );
  }
  return (
    <div className="space-y-4 border-l-4 pl-4">
      {shapeField}
      {"formula" in value ? (
        <FormulaAt path={path} label={label} value={value} />
      ) : (
        <TableAt path={path} label={label} value={value} />
      )}
      <FaultAt path={path} />
    </div>
  );
}

function FormulaAt({ path, label, value }: { path: Path; label: string; value: ValueFormula }) {
  return (
    <>
      <TextAt
        path={[...path, "formula"]}
        label={`${label}, as a formula`}
        hint="Numbers, account details that are numbers, + - * / and round()."
      />
      {Object.keys(value.where ?? {}).map((name) => (
        <ValueAt key={name} path={[...path, "where", name]} label={sentenceCase(name)} />
      ))}
    </>
  );
}

function TableAt({
  path,
  label,
  value: { by, values },
}: {
  path: Path;
  label: string;
  value: ValueTable;
}) {
  const keys = [...new Set([...(useChoices()[by]?.values ?? []), ...Object.keys(values)])];
  const hasTables = Object.values(values).some((inner) => typeof inner === "object");
  const [mayNest, setMayNest] = useState(false);
  const isNested = hasTables || mayNest;
  const fields = keys.map((key) => {
    const Field = isNested ? ValueAt : FigureAt;
    return (
      <Field
        key={key}
        path={[...path, "values", key]}
        label={isNested ? `${label}, ${valueName(by, key)}` : valueName(by, key)}
      />
    );
  });
  return (
    <>
      {isNested ? fields : <Grid>{fields}</Grid>}
      {!hasTables && (
        <CheckboxControl
          label="These depend on something else too"
          checked={mayNest}
          onCheck={setMayNest}
        />
      )}
    </>
  );
}

const APPLICANT_CHOICES = Object.fromEntries(
  Object.keys(APPLICANT_FACTS).map((name) => [
    name,
    { label: sentenceCase(name), values: ["yes", "no"] },
  ]),
);

export function ConditionAt({
  path,
  label,
  forFee,
}: {
  path: Path;
  label: string;
  forFee?: boolean;
}) {
  const { value: condition = {}, change } = usePlace<Condition>(path);
  const choices = { ...useChoices(), ...(forFee && APPLICANT_CHOICES) };
  function choose(name: string, chosen: string[]) {
    const kept = Object.entries({ ...condition, [name]: chosen }).filter(
      ([, values]) => values.length > 0,
    );
    change(kept.length > 0 ? Object.fromEntries(kept) : undefined);
  }
  const summary = Object.entries(condition).map(
    ([name, values]) => `${choices[name]?.label ?? name} is ${values.map(spaced).join(" or ")}`,
  );
  return (
    <Disclosure
      summary={`${label}${summary.length > 0 ? `: ${summary.join(", and ").toLowerCase()}` : "…"}`}
    >
      {Object.entries(choices).map(([name, { label, values }]) => (
        <CheckboxGroup
          key={name}
          label={label}
          options={values.map((value) => ({ value, label: valueName(name, value) }))}
          chosen={condition[name] ?? []}
          onChoose={(chosen) => choose(name, chosen)}
        />
      ))}
      <FaultAt path={path} />
    </Disclosure>
  );
}

/** What every charge and fee has: its place in the tariff, the name that residents see, and whom it is for. */
export function CitationAt({ path, forFee }: { path: Path; forFee?: boolean }) {
  const { value: label, change } = usePlace<Localized>([...path, "label"]);
  return (
    <>
      <Pair>
        <TextAt path={[...path, "term"]} label="The tariff’s name for it" />
        <TextAt path={[...path, "section"]} label="Section" />
      </Pair>
      <CheckboxControl
        label="Show residents a name of our own"
        checked={!!label}
        onCheck={(checked) => change(checked ? { en: "" } : undefined)}
      />
      {label && (
        <Pair>
          <TextAt path={[...path, "label", "en"]} label="In English" />
          <TextAt path={[...path, "label", "es"]} label="In Spanish" />
        </Pair>
      )}
      <div>
        <ConditionAt path={[...path, "when"]} label="Only when" forFee={forFee} />
        <ConditionAt path={[...path, "unless"]} label="Except when" forFee={forFee} />
      </div>
    </>
  );
}
