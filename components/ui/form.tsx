"use client";

import { useActionState, type ComponentProps, type ReactNode } from "react";
import { useFormStatus } from "react-dom";
import { Button } from "./button";
import { ErrorSummary, FormScope, useIsConfirming } from "./form-context";
import type { FormAction } from "./form-state";
import { Row } from "./layout";
import { Notice } from "./notice";

interface FormProps {
  action: FormAction;
  hidden?: Record<string, string | number | undefined>;
  children: ReactNode;
}

/** The button of a long form is a screen away from its top. */
const reveal = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });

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
          <div ref={reveal} role="status" className="scroll-my-4">
            <Notice tone="good">{state.message}</Notice>
          </div>
        )}
        {children}
      </FormScope>
    </form>
  );
}

export function Submit({ children, ...props }: ComponentProps<typeof Button>) {
  const { pending } = useFormStatus();
  const isConfirming = useIsConfirming();
  const button = (
    <Button type="submit" disabled={pending} {...props}>
      {isConfirming ? "Yes, go ahead" : children}
    </Button>
  );
  if (!isConfirming) return button;
  return (
    <Row>
      {button}
      <Button type="submit" name="declined" value="yes" look="secondary" disabled={pending}>
        No
      </Button>
    </Row>
  );
}

/** The button of a form that is always reviewed: it asks for the review, and then goes ahead. */
export function ReviewSubmit({ review, goAhead }: { review: string; goAhead: string }) {
  const { pending } = useFormStatus();
  return (
    <Button type="submit" disabled={pending}>
      {useIsConfirming() ? goAhead : review}
    </Button>
  );
}
