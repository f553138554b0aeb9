"use client";

import { usePathname } from "next/navigation";
import type { ComponentProps } from "react";
import { Link } from "./link";

type NavLinkProps = ComponentProps<typeof Link> & { href: string; exact?: boolean };

/** A link that knows when it leads to the section being shown. */
export function NavLink({ exact, ...link }: NavLinkProps) {
  const path = usePathname();
  const isCurrent = path === link.href || (!exact && path.startsWith(`${link.href}/`));
  return <Link aria-current={isCurrent ? "page" : undefined} {...link} />;
}
