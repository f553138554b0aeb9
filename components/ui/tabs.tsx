import { NavLink } from "./nav-link";

export const TAB =
  "inline-flex min-h-11 items-center border-b-3 border-page font-medium text-muted hover:text-ink aria-[current]:border-brand aria-[current]:text-brand";

/** Pages that are parts of one thing. */
export function Tabs({
  label,
  tabs,
}: {
  label: string;
  tabs: { href: string; label: string; key?: string }[];
}) {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-x-4 border-b sm:gap-x-6 print:hidden">
      {tabs.map(({ href, label, key }) => (
        <NavLink
          key={href}
          exact
          scroll={false}
          href={href}
          aria-keyshortcuts={key}
          className={TAB}
        >
          {label}
        </NavLink>
      ))}
    </nav>
  );
}
