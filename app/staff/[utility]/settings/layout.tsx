import { officeFor } from "@/app/_doors/staff";
import { Tabs } from "@/components/ui/tabs";
import { staffPath } from "@/lib/core/urls";

const PAGES = {
  "": "Office",
  payments: "Payments",
  mail: "Mail",
  texts: "Texts",
  paper: "Paper",
  hourly: "Meters",
  holidays: "Holidays",
  staff: "Staff",
  audit: "Audit log",
  backups: "Backups",
  health: "Health",
  "new-utility": "Add a utility",
};

export default async function SettingsLayout({
  params,
  children,
}: LayoutProps<"/staff/[utility]/settings">) {
  const office = await officeFor("configure", params);
  return (
    <div className="space-y-5">
      <Tabs
        label="Settings"
        tabs={Object.entries(PAGES).map(([page, label]) => ({
          href: staffPath(office, "settings", ...(page ? [page] : [])),
          label,
        }))}
      />
      {children}
    </div>
  );
}
