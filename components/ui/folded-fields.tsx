"use client";

import type { ReactNode } from "react";
import { useHasErrors } from "./form-context";
import { Disclosure } from "./layout";

/** Fields that few need. They unfold when their form is refused, since the fault may be among them. */
export function FoldedFields({
  summary,
  open,
  children,
}: {
  summary: string;
  open?: boolean;
  children: ReactNode;
}) {
  const hasErrors = useHasErrors();
  return (
    <Disclosure summary={summary} open={open || hasErrors}>
      <div className="space-y-4">{children}</div>
    </Disclosure>
  );
}
