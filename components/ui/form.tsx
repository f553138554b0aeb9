"use client";

import { useActionState, type ComponentProps, type ReactNode } from "react";
import { useFormStatus } from "react-dom";
import { Button } from "./button";
import { ErrorSummary, FormScope, useIsConfirming } from "./form-context";
import type { FormAction } from "./form-state";
import { Notice } from "./notice";

interface FormProps {
  action: FormAction;
  hidden?: Record<string, string | number | undefined>;
  children: ReactNode;
}

/** A form that works without JavaScript, and keeps what was typed when it is refused. */
export function Form({ action, hidden = {}, children }: FormProps) {
  const [state, submit] = useActionState(action, {});
  return (
    <form key={state.attempt} action={submit} noValidate className="space-y-4">
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value ?? ""} />
      ))}
      <FormScope state={state}>
        <ErrorSummary />
        {state.message && (
          <div role="status">
            <Notice tone="good">{state.message}</Notice>
          </div>
        )}
        {children}
      </FormScope>
    </form>
  );
}

export function Submit({ children, ...props }: ComponentProps<typeof Button>) {
  return (
    <Button type="submit" disabled={useFormStatus().pending} {...props}>
      {useIsConfirming() ? "Yes, go ahead" : children}
    </Button>
  );
}
