"use client";

import { TextField } from "@/components/ui/fields";
import { useField } from "@/components/ui/form-context";

/** Appears once the server has asked for a code, so that residents never see it. */
export function CodeField({ label }: { label: string }) {
  const { error, typed } = useField("code");
  return (
    (error || typed) && (
      <TextField name="code" label={label} inputMode="numeric" autoComplete="one-time-code" />
    )
  );
}
