"use client";

import { useState } from "react";
import { TextField } from "@/components/ui/fields";
import { Disclosure, Pair, Row } from "@/components/ui/layout";
import { type Figure, parseFigure } from "@/lib/core/numbers";
import { withMultiple } from "@/lib/rates/calculators/multiply";
import { kindOf } from "@/lib/rates/kinds/registry";
import { CHARGES } from "./charge-fields";
import { Action, CheckboxGroup, Choice } from "./controls";
import { useChoices, useEditing } from "./draft-context";
import { valueName } from "./value-fields";

/** Fills in one kind of customer's prices as a multiple of the others', each rounded as a rate sheet would. */
export function Multiplier() {
  const { draft, version, set } = useEditing();
  const choices = useChoices();
  const targets = Object.keys(draft.attributes ?? {}).flatMap((attribute) => {
    const { label = "", values = [] } = choices[attribute] ?? {};
    return values.slice(1).map((target) => ({
      value: `${attribute}=${target}`,
      label: target === "yes" ? label : `${label}: ${valueName(attribute, target)}`,
      multiple: { attribute, values, target },
    }));
  });
  const priced = version.charges.filter((charge) => kindOf(charge).reprice);
  const [picked, setPicked] = useState("");
  const [typed, setTyped] = useState("");
  const [chosen, setChosen] = useState<string[]>();
  const [isDone, setDone] = useState(false);
  const target = targets.find(({ value }) => value === picked) ?? targets[0];
  if (!target) return null;

  const ids =
    chosen ??
    priced.filter(({ role }) => role === "minimum" || role === "gallonage").map(({ id }) => id);
  const times = parseFigure(typed);
  const fill = (times: Figure) => {
    set(
      CHARGES,
      version.charges.map((charge) =>
        ids.includes(charge.id) ? withMultiple(charge, { ...target.multiple, times }) : charge,
      ),
    );
    setDone(true);
  };
  return (
    <Disclosure summary="Fill in prices from a multiplier…">
      <Pair>
        <Choice
          label="Prices for"
          options={targets.map(({ value, label }) => ({ value, label }))}
          value={target.value}
          onChoose={setPicked}
        />
        <TextField
          name="multiplier"
          label="Times the usual price, such as 1.5"
          inputMode="decimal"
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setDone(false);
          }}
        />
      </Pair>
      <CheckboxGroup
        label="In these charges"
        options={priced.map(({ id, term }) => ({ value: id, label: term }))}
        chosen={ids}
        onChoose={setChosen}
      />
      <Row>
        {times && <Action onClick={() => fill(times)}>Fill them in</Action>}
        <span role="status">
          {isDone && "Filled in, each rounded half up. Open a charge to see them."}
        </span>
      </Row>
    </Disclosure>
  );
}
