"use client";

import type { ReactNode } from "react";

/** A form with nothing to type gets no focus on its button, so that a stray Enter cannot send it. */
function focusInside(element: HTMLElement | null): void {
  const field = element?.querySelector<HTMLElement>("input:not([type=hidden]), select, textarea");
  (field ?? element)?.focus();
}

export function FocusFirstField({ children }: { children: ReactNode }) {
  return (
    <div ref={focusInside} tabIndex={-1} className="pb-2 outline-none">
      {children}
    </div>
  );
}
