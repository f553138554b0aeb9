"use client";

import { Fragment, useState } from "react";
import { Card, Pair, Row } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import type { WrittenVersion } from "@/lib/rates/tariff/parse";
import { spaced } from "@/lib/rates/terms/attributes";
import { UNITS } from "@/lib/rates/terms/units";
import type { Role } from "@/lib/rates/terms/vocabulary";
import {
  Action,
  CheckboxControl,
  CheckboxGroupAt,
  ChoiceAt,
  FaultAt,
  FigureAt,
  Grid,
  optionsOf,
} from "./controls";
import { freshId, useEditing, VERSION, type Path } from "./draft-context";
import { Section } from "./section";
import { CitationAt, ValueAt } from "./value-fields";

type WrittenCharge = WrittenVersion["charges"][number];

const CHARGES: Path = [...VERSION, "charges"];

const ROLE_NAMES: Record<Role, string> = {
  minimum: "Minimum charge",
  gallonage: "Charge for use",
  pass_through: "Purchased water",
  surcharge: "Surcharge",
  franchise: "City franchise fee",
  assessment: "State assessment",
};

function Tiers({
  path,
  charge,
}: {
  path: Path;
  charge: Extract<WrittenCharge, { kind: "tiered" }>;
}) {
  const { set } = useEditing();
  const { tiers } = charge;
  const last = tiers.length - 1;
  const keep = (kept: typeof tiers) =>
    set(
      [...path, "tiers"],
      kept.map((tier, index) => (index === kept.length - 1 ? { price: tier.price } : tier)),
    );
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
            <Field path={[...path, "tiers", index, "price"]} label={`Tier ${index + 1} price`} />
            {index < last && (
              <Field
                path={[...path, "tiers", index, "up_to"]}
                label={`Tier ${index + 1} goes up to`}
              />
            )}
          </Layout>
          <FaultAt path={[...path, "tiers", index]} />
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
      <ValueAt path={[...path, "included"]} label="Use included in the minimum" />
    </>
  );
}

function ChargeFields({ index }: { index: number }) {
  const { version, set } = useEditing();
  const [path, charge] = [[...CHARGES, index], mustExist(version.charges[index])];
  const above = version.charges.slice(0, index).map(({ id, term }) => ({ value: id, label: term }));
  const remove = () =>
    set(
      CHARGES,
      version.charges
        .toSpliced(index, 1)
        .map((other) =>
          other.kind === "percent"
            ? { ...other, of: other.of.filter((id) => id !== charge.id) }
            : other,
        ),
    );
  return (
    <>
      {charge.kind === "fixed" && <ValueAt path={[...path, "amount"]} label="Amount" />}
      {charge.kind === "per_unit" && <ValueAt path={[...path, "price"]} label="Price" />}
      {charge.kind === "tiered" && <Tiers path={path} charge={charge} />}
      {charge.kind === "percent" && <ValueAt path={[...path, "percent"]} label="Percent" />}
      {charge.kind === "percent" && (
        <CheckboxGroupAt path={[...path, "of"]} label="Of these charges" options={above} />
      )}
      <FaultAt path={[...path, "of"]} />
      <Grid>
        <ChoiceAt path={[...path, "role"]} label="Counts as" options={optionsOf(ROLE_NAMES)} />
        {charge.kind !== "percent" && (
          <ChoiceAt
            path={[...path, "service"]}
            label="Service"
            options={optionsOf({ water: "Water", sewer: "Sewer" })}
          />
        )}
        {(charge.kind === "tiered" || charge.kind === "per_unit") && (
          <FigureAt path={[...path, "per"]} label="Prices are for" hint="1,000 if empty" />
        )}
      </Grid>
      <CitationAt path={path} />
      <Action look="danger" onClick={remove}>
        Remove this charge
      </Action>
    </>
  );
}

export function ChargesEditor() {
  const { draft, version, set } = useEditing();
  const { charges } = version;
  const per = UNITS[draft.unit ?? "gallon"].step;
  const base = charges.filter(({ kind }) => kind !== "percent").map(({ id }) => id);
  const additions = {
    "A fixed amount": { kind: "fixed", role: "surcharge", amount: "" },
    "A price on all use": { kind: "per_unit", role: "pass_through", price: "", per },
    Tiers: { kind: "tiered", role: "gallonage", tiers: [{ price: "" }], per },
    "A percent": { kind: "percent", role: "assessment", percent: "", of: base },
  } as const;
  function add(charge: (typeof additions)[keyof typeof additions]) {
    const id = freshId(
      charge.role,
      charges.map(({ id }) => id),
    );
    // Percent charges come last, since they are worked out from those above them.
    const place = charge.kind === "percent" ? charges.length : base.length;
    set(CHARGES, [
      ...charges.slice(0, place),
      { id, term: ROLE_NAMES[charge.role], section: "1", ...charge },
      ...charges.slice(place),
    ]);
  }
  return (
    <Card title="Charges on each bill">
      <div className="divide-y">
        {charges.map(({ id, term, when }, index) => (
          <Section
            key={id}
            path={[...CHARGES, index]}
            title={[term ?? "Unnamed", when?.class?.map(spaced).join(", ")]
              .filter(Boolean)
              .join(": ")}
            open={charges.length <= 4}
          >
            <ChargeFields index={index} />
          </Section>
        ))}
      </div>
      <Row>
        Add:
        {Object.entries(additions).map(([name, charge]) => (
          <Action key={name} onClick={() => add(charge)}>
            {name}
          </Action>
        ))}
      </Row>
    </Card>
  );
}
