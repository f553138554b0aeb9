"use client";

import { useState } from "react";
import { Card, Row } from "@/components/ui/layout";
import { CHARGE_KINDS, kindOf, type WrittenCharge } from "@/lib/rates/kinds/registry";
import { spaced } from "@/lib/rates/terms/attributes";
import { type Unit, UNITS } from "@/lib/rates/terms/units";
import { isOwedToOthers } from "@/lib/rates/terms/vocabulary";
import { ChargeFields, CHARGES, restsOnOthers, ROLE_NAMES } from "./charge-fields";
import { Action } from "./controls";
import { at, freshId, useEditing } from "./draft-context";
import { Multiplier } from "./multiplier";
import { Section } from "./section";

/** The key that names the charges which one rests on. */
const baseKeyOf = (charge: Pick<WrittenCharge, "kind">) =>
  kindOf(charge).editor.controls.find(({ type }) => type === "charges")?.key;

function withoutCharge(charges: WrittenCharge[], id: string): unknown[] {
  return charges
    .filter((charge) => charge.id !== id)
    .map((charge) => {
      const key = baseKeyOf(charge);
      const base = key && (at(charge, [key]) as string[] | undefined);
      return key && base ? { ...charge, [key]: base.filter((named) => named !== id) } : charge;
    });
}

/** A charge that rests on others goes last, and any other goes before the first of those. */
function withNewCharge(
  charges: WrittenCharge[],
  kind: WrittenCharge["kind"],
  unit: Unit,
): unknown[] {
  const { editor, isOnVolume } = kindOf({ kind });
  const role = editor.start.role ?? "surcharge";
  const key = baseKeyOf({ kind });
  const base = charges.filter((charge) => !restsOnOthers(charge) && !isOwedToOthers(charge.role));
  const first = charges.findIndex(restsOnOthers);
  const charge = {
    id: freshId(
      role,
      charges.map(({ id }) => id),
    ),
    kind,
    term: ROLE_NAMES[role],
    section: "1",
    ...editor.start,
    ...(isOnVolume && { per: UNITS[unit].step }),
    ...(key && { [key]: base.map(({ id }) => id) }),
  };
  return [
    ...charges.slice(0, key || first < 0 ? charges.length : first),
    charge,
    ...(key || first < 0 ? [] : charges.slice(first)),
  ];
}

export function ChargesEditor() {
  const { draft, version, set } = useEditing();
  const { charges } = version;
  // A charge that is added opens by itself.
  const [firstIds] = useState(charges.map(({ id }) => id));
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
            open={charges.length <= 2 || !firstIds.includes(id)}
          >
            <ChargeFields index={index} />
            <Action look="danger" onClick={() => set(CHARGES, withoutCharge(charges, id))}>
              Remove this charge
            </Action>
          </Section>
        ))}
      </div>
      <Row>
        Add:
        {CHARGE_KINDS.map(({ name, editor }) => (
          <Action
            key={name}
            onClick={() => set(CHARGES, withNewCharge(charges, name, draft.unit ?? "gallon"))}
          >
            {editor.title}
          </Action>
        ))}
      </Row>
      <Multiplier />
    </Card>
  );
}
