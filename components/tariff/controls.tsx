"use client";

import { useId, useState, type ReactNode } from "react";
import { Button, type Look } from "@/components/ui/button";
import { SelectField, TextField, type Option } from "@/components/ui/fields";
import { FormScope } from "@/components/ui/form-context";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { useEditing, usePlace, type Path } from "./draft-context";

interface Placed {
  path: Path;
  label: string;
  hint?: string;
}

/** Hands a place's fault to the field inside, as a refused form would. */
function Faulted({ id, fault, children }: { id: string; fault?: string; children: ReactNode }) {
  return (
    <FormScope state={{ errors: fault ? [{ field: id, message: sentenceCase(fault) }] : [] }}>
      {children}
    </FormScope>
  );
}

export function TextAt({ path, ...labeled }: Placed) {
  const { id, value, change, fault } = usePlace<string>(path);
  return (
    <Faulted id={id} fault={fault}>
      <TextField
        {...labeled}
        name={id}
        value={value ?? ""}
        onChange={({ target }) => change(target.value || undefined)}
      />
    </Faulted>
  );
}

/** Shows what was typed, such as `$1,200`, and keeps the plain figure. */
export function FigureAt({ path, ...labeled }: Placed) {
  const { id, value = "", change, fault } = usePlace<string>(path);
  const [typed, setTyped] = useState(value);
  const plain = (text: string) => text.replace(/[$%\s]|,(?=\d{3}(\D|$))/g, "").replace(/^\./, "0.");
  function retype(text: string) {
    setTyped(text);
    // Never removed, or its row would go too. An empty figure is then a fault, as it should be.
    change(plain(text) || (typeof path.at(-1) === "number" ? "" : undefined));
  }
  return (
    <Faulted id={id} fault={fault}>
      <TextField
        {...labeled}
        name={id}
        inputMode="decimal"
        value={plain(typed) === value ? typed : value}
        onChange={({ target }) => retype(target.value)}
      />
    </Faulted>
  );
}

/** A list typed with commas between its items. */
export function ListAt({
  path,
  tidy = String,
  usual = [],
  ...labeled
}: Placed & { tidy?: (item: string) => string; usual?: readonly string[] }) {
  const { id, value = [...usual], change } = usePlace<string[]>(path);
  const fault = useEditing().faults.find((fault) =>
    `${fault.path.join(".")}.`.startsWith(`${id}.`),
  )?.message;
  const [typed, setTyped] = useState(value.join(", "));
  function retype(text: string) {
    setTyped(text);
    change([
      ...new Set(
        text
          .split(",")
          .map((item) => item.trim())
          .filter(Boolean)
          .map(tidy),
      ),
    ]);
  }
  return (
    <Faulted id={id} fault={fault}>
      <TextField
        {...labeled}
        name={id}
        value={typed}
        onChange={({ target }) => retype(target.value)}
      />
    </Faulted>
  );
}

export const optionsOf = (names: Record<string, string>): Option[] =>
  Object.entries(names).map(([value, label]) => ({ value, label }));

export function Choice({
  options,
  value,
  onChoose,
  ...labeled
}: Omit<Placed, "path"> & { options: Option[]; value: string; onChoose(value: string): void }) {
  return (
    <SelectField
      {...labeled}
      name={useId()}
      options={options}
      value={value}
      onChange={({ target }) => onChoose(target.value)}
    />
  );
}

/** With nothing chosen, the first option stands. */
export function ChoiceAt({ path, options, ...labeled }: Placed & { options: Option[] }) {
  const { value, change } = usePlace<string>(path);
  return (
    <Choice
      {...labeled}
      options={options}
      value={value ?? options[0]?.value ?? ""}
      onChoose={(chosen) => change(chosen || undefined)}
    />
  );
}

export function CheckboxControl({
  label,
  checked,
  onCheck,
}: {
  label: string;
  checked: boolean;
  onCheck(checked: boolean): void;
}) {
  return (
    <label className="flex min-h-11 cursor-pointer items-center gap-2">
      <input
        type="checkbox"
        className="size-5 shrink-0"
        checked={checked}
        onChange={({ target }) => onCheck(target.checked)}
      />
      {label}
    </label>
  );
}

export function FlagAt({ path, label, usual = "no" }: Placed & { usual?: string }) {
  const { value = usual, change } = usePlace<string>(path);
  return (
    <CheckboxControl
      label={label}
      checked={value === "yes"}
      onCheck={(checked) => change(checked ? "yes" : "no")}
    />
  );
}

export function CheckboxGroup({
  label,
  options,
  chosen,
  onChoose,
}: {
  label: string;
  options: Option[];
  chosen: readonly string[];
  onChoose(chosen: string[]): void;
}) {
  const toggled = (value: string, checked: boolean) =>
    options
      .map((option) => option.value)
      .filter((each) => (each === value ? checked : chosen.includes(each)));
  return (
    <fieldset className="min-w-0">
      <legend className="font-medium">{label}</legend>
      <div className="flex flex-wrap gap-x-5">
        {options.map(({ value, label }) => (
          <CheckboxControl
            key={value}
            label={label}
            checked={chosen.includes(value)}
            onCheck={(checked) => onChoose(toggled(value, checked))}
          />
        ))}
      </div>
    </fieldset>
  );
}

export function CheckboxGroupAt({
  path,
  usual = [],
  ...group
}: Placed & { options: Option[]; usual?: string[] }) {
  const { value = usual, change } = usePlace<string[]>(path);
  return <CheckboxGroup {...group} chosen={value} onChoose={change} />;
}

export function Action({
  children,
  onClick,
  look = "secondary",
}: {
  children: ReactNode;
  onClick(): void;
  look?: Look;
}) {
  return (
    <Button type="button" look={look} onClick={onClick}>
      {children}
    </Button>
  );
}

/** A fault that belongs to a group of fields and to no one of them. */
export function FaultAt({ path }: { path: Path }) {
  const { fault } = usePlace(path);
  return fault && <p className="font-medium text-danger">{sentenceCase(fault)}</p>;
}

export function Grid({ children }: { children: ReactNode }) {
  return (
    <div className="grid grid-cols-[repeat(auto-fill,minmax(10rem,1fr))] items-end gap-4">
      {children}
    </div>
  );
}
