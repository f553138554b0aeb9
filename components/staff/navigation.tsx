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
  Search,
  Settings,
  SunMedium,
  TriangleAlert,
  Users,
  type LucideIcon,
} from "lucide-react";
import { Link } from "@/components/ui/link";
import { NavLink } from "@/components/ui/nav-link";
import { permits, type Permission } from "@/lib/auth/permissions";
import { staffPath } from "@/lib/urls";
import type { Office } from "@/lib/utilities/office";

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

export function StaffNavigation({ office, offices }: { office: Office; offices: Office[] }) {
  const others = offices.filter(({ utility }) => utility.id !== office.utility.id);
  return (
    <nav
      aria-label="Billing office"
      className="flex shrink-0 gap-0.5 bg-surface p-2 max-lg:items-center max-lg:overflow-x-auto max-lg:border-b lg:w-56 lg:flex-col lg:border-r print:hidden"
    >
      {SECTIONS.filter(({ needs = "view" }) => permits(office.role, needs)).map(
        ({ path, label, Icon }) => (
          <NavLink
            key={label}
            href={staffPath(office, ...path)}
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
          key={other.utility.id}
          href={staffPath(other)}
          className={`${ITEM} text-sm text-muted`}
        >
          {other.utility.name}
        </Link>
      ))}
    </nav>
  );
}

export function AccountSearch({ office }: { office: Office }) {
  return (
    <form
      role="search"
      action={staffPath(office, "accounts")}
      className="relative max-md:order-last max-md:mb-1 max-md:w-full md:max-w-lg md:flex-1"
    >
      <Search size={18} className="pointer-events-none absolute top-3.25 left-3 text-muted" />
      <input
        type="search"
        name="search"
        aria-label="Find an account"
        placeholder="Name, address, account, meter or phone"
        className="min-h-11 w-full rounded-lg bg-surface pr-3 pl-10 text-ink placeholder:text-muted"
      />
    </form>
  );
}
