"use client";

import { type ReactNode, useState } from "react";
import { Notice } from "@/components/ui/notice";

/** Holds back the forms inside it while the phone has no signal, since a failed send would lose what was typed. */
export function NeedsSignal({ children }: { children: ReactNode }) {
  const [isHeld, setHeld] = useState(false);
  return (
    <div
      className="space-y-4"
      onSubmitCapture={(event) => {
        setHeld(!navigator.onLine);
        if (!navigator.onLine) event.preventDefault();
      }}
    >
      {children}
      {isHeld && (
        <div role="alert" className="sticky bottom-2">
          <Notice tone="warn" title="There is no signal">
            Leave this page open, and send it again when there is.
          </Notice>
        </div>
      )}
    </div>
  );
}
