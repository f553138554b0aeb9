"use client";
import {
  Banknote,
  BellRing,
  CalendarCheck,
  ChartColumn,
  Construction,
  FileUp,
  Gauge,
  Inbox,
  Mail,
  ReceiptText,
  ScrollText,
  Settings,
  SunMedium,
  TriangleAlert,
  Users,
  type LucideIcon,
} from "lucide-react";
import { Link } from "@/components/ui/link";
import { NavLink } from "@/components/ui/nav-link";
import type { StaffRole } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import { permits, type Permission } from "@/lib/platform/office/permissions";

const SECTIONS: { path: string[]; label: string; Icon: LucideIcon; needs?: Permission }[] = [
  { path: [], label: "Today", Icon: CalendarCheck },
  { path: ["accounts"], label: "Accounts", Icon: Users },
  { path: ["requests"], label: "Requests", Icon: Inbox },
  { path: ["payments"], label: "Payments", Icon: Banknote, needs: "collect" },
  { path: ["collections"], label: "Collections", Icon: BellRing, needs: "collect" },
  { path: ["reads"], label: "Reads", Icon: Gauge },
  { path: ["exceptions"], label: "Exceptions", Icon: TriangleAlert },
  { path: ["bills"], label: "Bill run", Icon: ReceiptText },
  { path: ["outages"], label: "Outages", Icon: Construction, needs: "advise" },
  { path: ["rationing"], label: "Rationing", Icon: SunMedium, needs: "advise" },
  { path: ["imports"], label: "Imports", Icon: FileUp, needs: "manage_accounts" },
  { path: ["reports"], label: "Reports", Icon: ChartColumn, needs: "report" },
  { path: ["outbox"], label: "Outbox", Icon: Mail, needs: "manage_accounts" },
  { path: ["tariff"], label: "Tariff", Icon: ScrollText },
  { path: ["settings"], label: "Settings", Icon: Settings, needs: "configure" },
];

const ITEM = "flex min-h-11 shrink-0 items-center gap-2.5 rounded-lg px-3 hover:bg-sunken";

interface StaffNavigationProps {
  slug: string;
  role?: StaffRole;
  others: { slug: string; name: string }[];
}

/** Drawn in the browser, so that its icons are not sent again with every page. */
export function StaffNavigation({ slug, role, others }: StaffNavigationProps) {
  return (
    <nav
      aria-label="Billing office"
      className="flex shrink-0 gap-0.5 bg-surface p-2 max-lg:items-center max-lg:overflow-x-auto max-lg:border-b lg:w-56 lg:flex-col lg:border-r print:hidden"
    >
      {SECTIONS.filter(({ needs = "view" }) => permits(role, needs)).map(
        ({ path, label, Icon }) => (
          <NavLink
            key={label}
            href={staffPath({ utility: { slug } }, ...path)}
            exact={path.length === 0}
            className={`${ITEM} font-medium aria-[current]:bg-brand-tint aria-[current]:text-brand`}
          >
            <Icon size={18} /> {label}
          </NavLink>
        ),
      )}
      {others.length > 0 && (
        <p className="shrink-0 px-3 text-sm font-medium text-muted lg:mt-4 lg:border-t lg:pt-4">
          Other utilities
        </p>
      )}
      {others.map((other) => (
        <Link
          key={other.slug}
          href={staffPath({ utility: other })}
          className={`${ITEM} text-sm text-muted`}
        >
          {other.name}
        </Link>
      ))}
    </nav>
  );
}
