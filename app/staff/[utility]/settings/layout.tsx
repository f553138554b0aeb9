import { officeFor } from "@/app/_doors/staff";
import { NavLink } from "@/components/ui/nav-link";
import { staffPath } from "@/lib/core/urls";

const PAGES = {
  "": "Office",
  payments: "Payments",
  mail: "Mail",
  holidays: "Holidays",
  staff: "Staff",
  audit: "Audit log",
  backups: "Backups and export",
  "new-utility": "Add a utility",
};

export default async function SettingsLayout({
  params,
  children,
}: LayoutProps<"/staff/[utility]/settings">) {
  const office = await officeFor("configure", params);
  return (
    <>
      <nav aria-label="Settings" className="mb-5 flex flex-wrap gap-x-5 border-b print:hidden">
        {Object.entries(PAGES).map(([page, label]) => (
          <NavLink
            key={page}
            exact
            href={staffPath(office, "settings", ...(page ? [page] : []))}
            className="inline-flex min-h-11 items-center border-b-3 border-page font-medium text-muted hover:text-ink aria-[current]:border-brand aria-[current]:text-brand"
          >
            {label}
          </NavLink>
        ))}
      </nav>
      {children}
    </>
  );
}
