"use client";
import { useLinkStatus } from "next/link";

/** A bar across the top of the screen while the link around it is loading. */
export function Pending() {
  return (
    useLinkStatus().pending && (
      <span
        aria-hidden
        data-testid="loading"
        className="fixed inset-x-0 top-0 z-50 h-1 origin-left animate-loading bg-tier-3"
      />
    )
  );
}
