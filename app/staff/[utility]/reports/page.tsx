import { CalendarCheck, ChartColumn, GitCompareArrows, PiggyBank, Table2 } from "lucide-react";
import { officeFor } from "@/app/_doors/staff";
import { Tile, Tiles } from "@/components/site/tile";
import { Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { reportsOf } from "@/lib/output/reports/catalog";
import { SHEETS } from "@/lib/output/reports/sheets";

export const metadata = { title: "Reports" };

export default async function ReportsPage({ params }: PageProps<"/staff/[utility]/reports">) {
  const office = await officeFor("report", params);
  return (
    <Page title="Reports" lead="Each can be read here or downloaded as CSV.">
      <Tiles>
        <Tile
          href={staffPath(office, "reports", "month-end")}
          icon={CalendarCheck}
          title="Month end"
        >
          Check a month and close it, so that its reports never change.
        </Tile>
        <Tile
          href={staffPath(office, "reports", "board")}
          icon={ChartColumn}
          title="Report for the board"
        >
          A month on one page: billed, collected, aging, water loss and work done.
        </Tile>
        {reportsOf(office).map(({ sheet, description }) => (
          <Tile
            key={sheet}
            href={staffPath(office, "reports", sheet)}
            icon={Table2}
            title={SHEETS[sheet].title}
          >
            {description}
          </Tile>
        ))}
        <Tile href={staffPath(office, "deposits")} icon={PiggyBank} title="Deposits">
          What is held for customers, and each year’s interest rate.
        </Tile>
        <Tile href={staffPath(office, "parallel")} icon={GitCompareArrows} title="Parallel run">
          Your old system’s bills beside what the tariff says.
        </Tile>
      </Tiles>
    </Page>
  );
}
