"use client";

import {
  Banknote,
  BellRing,
  CalendarCheck,
  ChartColumn,
  Construction,
  Droplets,
  FileUp,
  Gauge,
  Inbox,
  Mail,
  Menu,
  ReceiptText,
  ScrollText,
  Settings,
  SunMedium,
  TriangleAlert,
  Truck,
  Users,
  X,
  type LucideIcon,
} from "lucide-react";
import { usePathname } from "next/navigation";
import { useState } from "react";
import { Link } from "@/components/ui/link";
import type { StaffRole } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import { permits, type Permission } from "@/lib/platform/office/permissions";

interface Section {
  path: string;
  label: string;
  Icon: LucideIcon;
  needs?: Permission;
}

const GROUPS: Record<string, Section[]> = {
  "": [{ path: "", label: "Today", Icon: CalendarCheck }],
  Customers: [
    { path: "accounts", label: "Accounts", Icon: Users },
    { path: "requests", label: "Requests", Icon: Inbox },
    { path: "payments", label: "Payments", Icon: Banknote, needs: "collect" },
    { path: "collections", label: "Collections", Icon: BellRing, needs: "collect" },
  ],
  Billing: [
    { path: "reads", label: "Reads", Icon: Gauge },
    { path: "exceptions", label: "Exceptions", Icon: TriangleAlert },
    { path: "bills", label: "Bill run", Icon: ReceiptText },
  ],
  Field: [
    { path: "work-orders", label: "Work orders", Icon: Truck },
    { path: "leaks", label: "Leaks", Icon: Droplets },
    { path: "outages", label: "Outages", Icon: Construction, needs: "advise" },
    { path: "rationing", label: "Rationing", Icon: SunMedium, needs: "advise" },
  ],
  Office: [
    { path: "reports", label: "Reports", Icon: ChartColumn, needs: "report" },
    { path: "imports", label: "Imports", Icon: FileUp, needs: "manage_accounts" },
    { path: "outbox", label: "Outbox", Icon: Mail, needs: "manage_accounts" },
    { path: "tariff", label: "Tariff", Icon: ScrollText },
    { path: "settings", label: "Settings", Icon: Settings, needs: "configure" },
  ],
};

const ITEM =
  "flex min-h-11 items-center gap-2 rounded-lg px-2 hover:bg-sunken lg:min-h-8.5 lg:px-3";
const HEADING = "col-span-2 px-2 pt-2.5 text-sm text-muted lg:px-3";

interface StaffNavigationProps {
  slug: string;
  role?: StaffRole;
  hasHourlyMeters: boolean;
  /** What waits in each section, by its path. A count is exact only below 1,000. */
  counts: Partial<Record<string, number>>;
  others: { slug: string; name: string }[];
}

/** Drawn in the browser, so that its icons are not sent again with every page. On a phone it folds under one button. */
export function StaffNavigation({
  slug,
  role,
  counts,
  others,
  hasHourlyMeters,
}: StaffNavigationProps) {
  const [isOpen, setOpen] = useState(false);
  const here = usePathname().split("/")[3] ?? "";
  const groups = Object.entries(GROUPS)
    .map(([name, all]) => ({
      name,
      sections: all.filter(
        ({ needs = "view", path }) => permits(role, needs) && (path !== "leaks" || hasHourlyMeters),
      ),
    }))
    .filter(({ sections }) => sections.length > 0);
  const current = groups.flatMap(({ sections }) => sections).find(({ path }) => path === here);
  return (
    <nav
      aria-label="Billing office"
      className="shrink-0 bg-surface px-2 max-lg:border-b lg:w-52 lg:border-r lg:py-2 print:hidden"
    >
      <button
        type="button"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
        className="flex min-h-11 w-full items-center gap-2 px-2 font-semibold lg:hidden noscript:hidden"
      >
        {isOpen ? <X size={18} /> : <Menu size={18} />} Menu
        <span className="ml-auto font-normal text-muted">{current?.label}</span>
      </button>
      <div
        onClick={() => setOpen(false)}
        className={`max-lg:pb-2 ${isOpen ? "" : "max-lg:hidden max-lg:noscript:block"}`}
      >
        {groups.map(({ name, sections }) => (
          <div
            key={name}
            role="group"
            aria-label={name || "Start"}
            className="max-lg:grid max-lg:grid-cols-2"
          >
            {name && <p className={HEADING}>{name}</p>}
            {sections.map(({ path, label, Icon }) => (
              <Link
                key={path}
                href={staffPath({ utility: { slug } }, ...(path ? [path] : []))}
                aria-current={path === here ? "page" : undefined}
                className={`${ITEM} font-medium aria-[current]:bg-brand-tint aria-[current]:text-brand`}
              >
                <Icon size={18} className="shrink-0" /> {label}
                {!!counts[path] && (
                  <span className="rounded-full bg-sunken px-1.5 text-sm text-ink lg:ml-auto">
                    {counts[path] > 999 ? "999+" : counts[path]}
                    <span className="sr-only"> waiting</span>
                  </span>
                )}
              </Link>
            ))}
          </div>
        ))}
        {others.length > 0 && <p className={`${HEADING} mt-2.5 border-t`}>Other utilities</p>}
        {others.map((other) => (
          <Link
            key={other.slug}
            href={staffPath({ utility: other })}
            className={`${ITEM} py-1 text-sm text-muted`}
          >
            {other.name}
          </Link>
        ))}
      </div>
    </nav>
  );
}
