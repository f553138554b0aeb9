"use client";
import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps } from "react";

/** A bar across the top of the screen while the link around it is loading. */
function Pending() {
  return (
    useLinkStatus().pending && (
      <span
        aria-hidden
        className="fixed inset-x-0 top-0 z-50 h-1 origin-left animate-loading bg-tier-3"
      />
    )
  );
}

/** Every page is rendered on request, so prefetching would only load the server. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>) {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Pending />
    </NextLink>
  );
}

/** A link that stands alone, large enough for a thumb. */
export function MoreLink(props: ComponentProps<typeof NextLink>) {
  return (
    <Link
      className="inline-flex min-h-11 items-center gap-1.5 font-medium link print:hidden"
      {...props}
    />
  );
}
