"use client";

import { ChevronDown } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/components/ui/notice";
import { FaultAt } from "./controls";
import { useEditing, type Path } from "./draft-context";

/** A folded part of the editor, which says if it needs attention. Its fields exist only while it is open. */
export function Section({
  path,
  title,
  open = false,
  children,
}: {
  path: Path;
  title: string;
  open?: boolean;
  children: ReactNode;
}) {
  const start = `${path.join(".")}.`;
  const hasFault = useEditing().faults.some((fault) =>
    `${fault.path.join(".")}.`.startsWith(start),
  );
  const [isOpen, setOpen] = useState(open || hasFault);
  return (
    <div role="group" aria-label={title}>
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="flex min-h-11 w-full items-center gap-2 text-left font-semibold text-brand"
      >
        <span className="min-w-0 flex-1">{title}</span>
        {hasFault && <Badge tone="danger">To fix</Badge>}
        <ChevronDown size={18} className={`shrink-0 ${isOpen ? "rotate-180" : ""}`} />
      </button>
      {isOpen && (
        <div className="space-y-4 pt-1 pb-5">
          {children}
          <FaultAt path={path} />
        </div>
      )}
    </div>
  );
}
