"use client";

import { useState } from "react";
import { TextField } from "@/components/ui/fields";
import { Card, Pair, Row } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { kindOf } from "@/lib/rates/kinds/registry";
import { toId } from "@/lib/rates/owrs/fields";
import { parseMeterSize } from "@/lib/rates/terms/meter-size";
import { type Unit, UNITS } from "@/lib/rates/terms/units";
import { CLASSES, METERED } from "@/lib/rates/terms/vocabulary";
import { CHARGES } from "./charge-fields";
import {
  Action,
  Choice,
  ChoiceAt,
  FigureAt,
  FlagAt,
  Grid,
  ListAt,
  optionsOf,
  TextAt,
} from "./controls";
import { at, freshId, useEditing, VERSION } from "./draft-context";
import { Section } from "./section";
import { valueName } from "./value-fields";

const OWNERS = { investor: "Investors", member: "Its members", public: "A city or district" };
const UNIT_LABELS: Record<Unit, string> = {
  gallon: "Gallons",
  kgal: "Thousands of gallons",
  ccf: "CCF",
  kilolitre: "Kiloliters",
};
const PERIODS = { 1: "Month", 2: "Two months", 3: "Quarter", 6: "Half year", 12: "Year" };
const SOURCES = { "": "Each account", month: "The month of use", days: "The days in the period" };

function AttributeFields({ name }: { name: string }) {
  const { draft, set } = useEditing();
  const path = ["attributes", name];
  const { values = ["no", "yes"], follows } = mustExist(draft.attributes?.[name]);
  return (
    <>
      <Pair>
        <TextAt path={[...path, "label", "en"]} label="In English" />
        <TextAt path={[...path, "label", "es"]} label="In Spanish" />
      </Pair>
      <ListAt
        path={[...path, "values"]}
        label="Its values"
        hint={`With commas between. Leave empty for a number, which formulas call ${name}.`}
        usual={values}
      />
      <Pair>
        <ChoiceAt path={[...path, "follows"]} label="Comes from" options={optionsOf(SOURCES)} />
        {!follows && (
          <TextAt path={[...path, "default"]} label="Unless an account says otherwise" />
        )}
      </Pair>
      {follows === "month" &&
        values.map((value) => (
          <ListAt
            key={value}
            path={[...path, "months", value]}
            label={`Months that are ${value}`}
            hint="As numbers, such as 5, 6, 7."
          />
        ))}
      <Action look="danger" onClick={() => set(path, undefined)}>
        Remove this detail
      </Action>
    </>
  );
}

function NewAttribute() {
  const { draft, set } = useEditing();
  const [label, setLabel] = useState("");
  function add(start: object) {
    const taken = ["class", "meter_size", METERED, ...Object.keys(draft.attributes ?? {})];
    set(["attributes", freshId(toId(label), taken)], { label: { en: label }, ...start });
    setLabel("");
  }
  return (
    <>
      <TextField
        name="newAttribute"
        label="Another detail that rates depend on"
        hint="Such as Outside the city, Zone, Season or Garbage carts."
        value={label}
        onChange={({ target }) => setLabel(target.value)}
      />
      {label.trim() && (
        <Row>
          <Action onClick={() => add({ default: "no" })}>Add the detail</Action>
          <Action onClick={() => add({ values: [], default: "1" })}>Add it as a number</Action>
        </Row>
      )}
    </>
  );
}

/** Prices that were for the old unit's usual step become prices for the new one's. */
function UnitChoice() {
  const { draft, version, set } = useEditing();
  const { unit = "gallon" } = draft;
  function choose(chosen: Unit) {
    set(["unit"], chosen);
    for (const [index, charge] of version.charges.entries()) {
      if (kindOf(charge).isOnVolume && (at(charge, ["per"]) ?? "1000") === UNITS[unit].step)
        set([...CHARGES, index, "per"], UNITS[chosen].step);
    }
  }
  return (
    <Choice
      label="Use is measured in"
      options={optionsOf(UNIT_LABELS)}
      value={unit}
      onChoose={(chosen) => choose(chosen as Unit)}
    />
  );
}

export function DetailsEditor() {
  const { draft, version } = useEditing();
  const equivalents = [...VERSION, "meter_equivalents"];
  return (
    <Card title="The utility and its meters">
      <TextAt path={["name"]} label="Legal name" />
      <Grid>
        <ChoiceAt path={["ownership"]} label="Owned by" options={optionsOf(OWNERS)} />
        <UnitChoice />
        <ChoiceAt path={["billing_months"]} label="A bill covers a" options={optionsOf(PERIODS)} />
      </Grid>
      <ListAt
        path={[...VERSION, "meter_sizes"]}
        label="Meter sizes"
        hint="With commas between, such as 5/8, 1, 1-1/2."
        tidy={(size) => parseMeterSize(size) ?? size}
      />
      <div className="divide-y">
        <Section path={equivalents} title="Meter equivalents">
          <Grid>
            {version.meter_sizes.map((size) => (
              <FigureAt
                key={size}
                path={[...equivalents, size]}
                label={valueName("meter_size", size)}
              />
            ))}
          </Grid>
        </Section>
        <Section path={["time_zone"]} title="Place and types of customer">
          <Pair>
            <TextAt path={["short_name"]} label="Short name" />
            <TextAt path={["time_zone"]} label="Time zone" hint="America/Chicago if empty" />
          </Pair>
          <FlagAt path={["texas"]} label="Check it against the Texas caps" usual="yes" />
          <ListAt
            path={["classes"]}
            label="Types of customer"
            hint="With commas between. The first is the usual one."
            usual={CLASSES}
            tidy={toId}
          />
        </Section>
        {Object.entries(draft.attributes ?? {}).map(([name, { label }]) => (
          <Section key={name} path={["attributes", name]} title={label?.en ?? name}>
            <AttributeFields name={name} />
          </Section>
        ))}
      </div>
      <NewAttribute />
    </Card>
  );
}
