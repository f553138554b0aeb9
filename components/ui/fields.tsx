"use client";

import type { ComponentProps, ReactNode } from "react";
import { useField } from "./form-context";

interface Labeled {
  name: string;
  label: string;
  hint?: string;
}

export interface Option {
  value: string;
  label: string;
}

const CONTROL =
  "block min-h-11 w-full min-w-0 rounded-lg border border-edge bg-surface px-3 py-2 aria-invalid:border-2 aria-invalid:border-danger";

/** The one place that ties a control to its label, hint and error. */
function useLabeled({ name, hint }: Labeled) {
  const field = useField(name);
  const { id, error } = field;
  const describedBy = [hint && `${id}-hint`, error && `${id}-error`].filter(Boolean).join(" ");
  const notes = (
    <>
      {hint && (
        <p id={`${id}-hint`} className="text-muted">
          {hint}
        </p>
      )}
      {error && (
        <p id={`${id}-error`} className="font-medium text-danger">
          {error}
        </p>
      )}
    </>
  );
  const control = {
    id,
    name,
    "aria-describedby": describedBy || undefined,
    "aria-invalid": !!error,
  };
  return { ...field, notes, control };
}

function Field({ id, label, children }: { id: string; label: string; children: ReactNode }) {
  return (
    <div className="space-y-1">
      <label htmlFor={id} className="block font-medium">
        {label}
      </label>
      {children}
    </div>
  );
}

export function TextField({
  label,
  hint,
  defaultValue,
  ...input
}: Labeled & ComponentProps<"input">) {
  const { id, typed, notes, control } = useLabeled({ name: input.name, label, hint });
  const isControlled = input.value !== undefined || input.type === "file";
  return (
    <Field id={id} label={label}>
      {notes}
      <input
        className={`${CONTROL} file:mr-3 file:font-semibold file:text-brand`}
        defaultValue={isControlled ? undefined : (typed ?? defaultValue)}
        {...input}
        {...control}
      />
    </Field>
  );
}

export function NoteField({ defaultValue, ...labeled }: Labeled & { defaultValue?: string }) {
  const { id, typed, notes, control } = useLabeled(labeled);
  return (
    <Field id={id} label={labeled.label}>
      {notes}
      <textarea rows={3} className={CONTROL} defaultValue={typed ?? defaultValue} {...control} />
    </Field>
  );
}

type SelectProps = Labeled & ComponentProps<"select"> & { options: Option[] };

export function SelectField({ label, hint, options, defaultValue, ...select }: SelectProps) {
  const { id, typed, notes, control } = useLabeled({ name: select.name, label, hint });
  const chosen = String(select.value ?? typed ?? defaultValue ?? "");
  // A value that is not on the list stays visible beside its error, and is not quietly replaced.
  const isStranger = chosen && !options.some(({ value }) => value === chosen);
  return (
    <Field id={id} label={label}>
      {notes}
      <select
        className={CONTROL}
        defaultValue={select.value === undefined ? chosen : undefined}
        {...select}
        {...control}
      >
        {isStranger && <option>{chosen}</option>}
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

const CHOICE =
  "flex min-h-11 cursor-pointer items-center rounded-lg border py-2 has-checked:border-brand has-checked:bg-brand-tint";
const LONG_CHOICE = `${CHOICE} gap-3 px-3`;
/** Short choices share a row, and one that does not fit moves down whole. */
const SHORT_CHOICE = `${CHOICE} flex-auto gap-2 px-2.5 whitespace-nowrap`;

export function RadioField({
  options,
  defaultValue,
  ...labeled
}: Labeled & { options: Option[]; defaultValue?: string }) {
  const { id, typed, notes, control } = useLabeled(labeled);
  const isShort = options.every(({ label }) => label.length < 10);
  return (
    <fieldset aria-describedby={control["aria-describedby"]} className="min-w-0 space-y-1">
      <legend className="font-medium">{labeled.label}</legend>
      {notes}
      <div className={isShort ? "flex max-w-sm flex-wrap gap-2" : "grid gap-2"}>
        {options.map(({ value, label }, index) => (
          <label key={value} className={isShort ? SHORT_CHOICE : LONG_CHOICE}>
            <input
              type="radio"
              id={index === 0 ? id : undefined}
              name={labeled.name}
              value={value}
              defaultChecked={value === (typed ?? defaultValue)}
              className="size-5 shrink-0"
            />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function CheckboxField({
  defaultChecked,
  ...labeled
}: Labeled & { defaultChecked?: boolean }) {
  const { typed, wasSubmitted, notes, control } = useLabeled(labeled);
  return (
    <div className="space-y-1">
      <label className={LONG_CHOICE}>
        <input
          type="checkbox"
          value="yes"
          defaultChecked={wasSubmitted ? typed === "yes" : defaultChecked}
          className="size-5 shrink-0"
          {...control}
        />
        {labeled.label}
      </label>
      {notes}
    </div>
  );
}
