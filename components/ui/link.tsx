import NextLink from "next/link";
import type { ComponentProps } from "react";
import { Pending } from "./pending";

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
