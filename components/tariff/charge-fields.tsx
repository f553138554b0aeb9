"use client";

import { Fragment, type ReactNode, useState } from "react";
import { Disclosure, Pair, Row } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { kindOf, type WrittenCharge } from "@/lib/rates/kinds/registry";
import type { Control } from "@/lib/rates/kinds/kind";
import type { Value } from "@/lib/rates/terms/attributes";
import type { MeterUse, Role, Service } from "@/lib/rates/terms/vocabulary";
import {
  Action,
  CheckboxControl,
  CheckboxGroup,
  CheckboxGroupAt,
  ChoiceAt,
  FaultAt,
  FigureAt,
  optionsOf,
} from "./controls";
import { useEditing, usePlace, VERSION, type Path } from "./draft-context";
import { CitationAt, ValueAt } from "./value-fields";

export const CHARGES: Path = [...VERSION, "charges"];

export const ROLE_NAMES: Record<Role, string> = {
  minimum: "Minimum or base charge",
  gallonage: "Charge for use",
  pass_through: "Purchased water",
  surcharge: "Surcharge",
  franchise: "City franchise fee",
  assessment: "State assessment",
  discount: "Discount",
  tax: "Sales tax",
  donation: "Donation",
};

const ROLE_HINTS: Partial<Record<Role, string>> = {
  discount: "Enter it as a positive figure. It is taken off.",
  tax: "Booked as owed to the state.",
  donation: "Booked as owed to others.",
};

export const SERVICE_NAMES: Record<Service, string> = {
  water: "Water",
  sewer: "Sewer",
  garbage: "Garbage",
  stormwater: "Stormwater",
  other: "Other, for every account",
};

const METER_NAMES: Record<MeterUse, string> = {
  main: "Main",
  irrigation: "Irrigation",
  deduct: "Deduct",
};

interface Placed {
  path: Path;
  label: string;
  hint?: string;
}

function Tiers({ path }: Placed) {
  const { value: tiers = [], change } = usePlace<{ price: Value; up_to?: Value }[]>(path);
  const last = tiers.length - 1;
  const keep = (kept: typeof tiers) =>
    change(kept.map((tier, index) => (index === kept.length - 1 ? { price: tier.price } : tier)));
  const isPlain = tiers.every(
    ({ up_to, price }) => typeof up_to !== "object" && typeof price !== "object",
  );
  const [mayVary, setMayVary] = useState(!isPlain);
  const Field = mayVary || !isPlain ? ValueAt : FigureAt;
  const Layout = Field === FigureAt ? Pair : Fragment;
  return (
    <>
      {tiers.map((_, index) => (
        <div key={`${index} of ${tiers.length}`} className="space-y-4">
          <Layout>
            <Field path={[...path, index, "price"]} label={`Tier ${index + 1} price`} />
            {index < last && (
              <Field path={[...path, index, "up_to"]} label={`Tier ${index + 1} goes up to`} />
            )}
          </Layout>
          <FaultAt path={[...path, index]} />
        </div>
      ))}
      <Row>
        <Action onClick={() => keep([...tiers, { price: "" }])}>Add a tier</Action>
        {last > 0 && <Action onClick={() => keep(tiers.slice(0, -1))}>Remove the last tier</Action>}
        {isPlain && (
          <CheckboxControl
            label="Tiers differ by customer"
            checked={mayVary}
            onCheck={setMayVary}
          />
        )}
      </Row>
    </>
  );
}

function ChargesAbove({ path, label }: Placed) {
  const above = useEditing().version.charges.slice(0, Number(path.at(-2)));
  return (
    <>
      <CheckboxGroupAt
        path={path}
        label={label}
        options={above.map(({ id, term }) => ({ value: id, label: term }))}
      />
      <FaultAt path={path} />
    </>
  );
}

function Count({ path, label }: Placed) {
  const numbers = Object.entries(useEditing().draft.attributes ?? {}).filter(
    ([, { values }]) => values?.length === 0,
  );
  const options = numbers.map(([value, { label }]) => ({ value, label: label?.en ?? value }));
  return (
    <>
      <ChoiceAt
        path={path}
        label={label}
        hint={
          options.length > 0
            ? undefined
            : "First add a detail that is a number, under “The utility and its meters”."
        }
        options={[{ value: "", label: "Choose" }, ...options]}
      />
      <FaultAt path={path} />
    </>
  );
}

function Meters({ path, label, hint }: Placed) {
  const { value = [], change } = usePlace<string[]>(path);
  return (
    <div>
      <CheckboxGroup
        label={label}
        options={optionsOf(METER_NAMES)}
        chosen={value}
        onChoose={(chosen) => change(chosen.length > 0 ? chosen : undefined)}
      />
      <p className="text-sm text-muted">{hint}</p>
      <FaultAt path={path} />
    </div>
  );
}

const FIELDS: Record<Control["type"], (placed: Placed) => ReactNode> = {
  value: ValueAt,
  figure: FigureAt,
  tiers: Tiers,
  charges: ChargesAbove,
  count: Count,
  meters: Meters,
};

/** Whether a charge is worked out from other lines. Its service is then optional. */
export const restsOnOthers = (charge: Pick<WrittenCharge, "kind">) => !!kindOf(charge).restsOn;

/** The form that a charge's kind asks for, and then what every charge has. */
export function ChargeFields({ index }: { index: number }) {
  const { version } = useEditing();
  const [path, charge] = [[...CHARGES, index], mustExist(version.charges[index])];
  const { controls } = kindOf(charge).editor;
  const fieldsOf = (some: Control[]) =>
    some.map(({ key, type, label, hint }) => {
      const Field = FIELDS[type];
      return <Field key={key} path={[...path, key]} label={label} hint={hint} />;
    });
  const [usual, rare] = [
    controls.filter(({ isRare }) => !isRare),
    controls.filter(({ isRare }) => isRare),
  ];
  const [hasRare] = useState(rare.some(({ key }) => key in charge));
  const services = restsOnOthers(charge) ? { "": "Any", ...SERVICE_NAMES } : SERVICE_NAMES;
  return (
    <>
      {fieldsOf(usual)}
      <Pair>
        <ChoiceAt path={[...path, "role"]} label="Counts as" options={optionsOf(ROLE_NAMES)} />
        <ChoiceAt path={[...path, "service"]} label="Service" options={optionsOf(services)} />
      </Pair>
      {ROLE_HINTS[charge.role] && <p className="text-sm text-muted">{ROLE_HINTS[charge.role]}</p>}
      <FaultAt path={[...path, "role"]} />
      <FaultAt path={[...path, "service"]} />
      {rare.length > 0 && (
        <Disclosure
          summary={
            rare.length > 1 ? "Limits, and irrigation meters…" : "Irrigation and deduct meters…"
          }
          open={hasRare}
        >
          {fieldsOf(rare)}
        </Disclosure>
      )}
      <CitationAt path={path} />
    </>
  );
}
