"use client";

import { createContext, use, useId, type ReactNode } from "react";
import type { FormState } from "./form-state";
import { Notice } from "./notice";

const FormContext = createContext<FormState & { formId?: string }>({});

/** Lets the fields inside find their errors and what was typed in them. */
export function FormScope({ state, children }: { state: FormState; children: ReactNode }) {
  return <FormContext value={{ ...state, formId: useId() }}>{children}</FormContext>;
}

export function useField(name: string) {
  const { formId, values, errors } = use(FormContext);
  const ownId = useId();
  return {
    id: `${formId ?? ownId}-${name}`,
    wasSubmitted: values !== undefined,
    typed: values?.[name],
    error: errors?.find(({ field }) => field === name)?.message,
  };
}

const focus = (element: HTMLElement | null) => element?.focus();

/** Takes the focus when it appears, and links to each field at fault. */
export function ErrorSummary() {
  const { formId, errors, heading } = use(FormContext);
  if (!errors?.length) return null;
  return (
    <div ref={focus} role="alert" tabIndex={-1} autoFocus className="rounded-xl">
      <Notice tone="danger" title={heading}>
        <ul className="space-y-1">
          {errors.map(({ field, message }) => (
            <li key={field ?? message}>
              {field ? (
                <a href={`#${formId}-${field}`} className="text-danger underline">
                  {message}
                </a>
              ) : (
                message
              )}
            </li>
          ))}
        </ul>
      </Notice>
    </div>
  );
}

/** What a form is about to do, just above its button. It takes the focus, so that it is read first. */
export function Confirmation({ title = "Check this first. Nothing is saved yet." }) {
  const { confirm } = use(FormContext);
  if (!confirm) return null;
  return (
    <div ref={focus} role="alert" tabIndex={-1} autoFocus className="rounded-xl">
      <input type="hidden" name="confirmed" value={confirm.answer} />
      <Notice tone="warn" title={title}>
        {confirm.message}
      </Notice>
    </div>
  );
}

export const useIsConfirming = () => use(FormContext).confirm !== undefined;

export const useHasErrors = () => !!use(FormContext).errors?.length;
