import type { ReactNode } from "react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { MonthBars, ShareBars } from "@/components/staff/month-bars";
import { PrintButton } from "@/components/staff/print-button";
import { Button } from "@/components/ui/button";
import { SelectField } from "@/components/ui/fields";
import { Facts, Total } from "@/components/ui/lists";
import { addMonths } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { monthOf } from "@/lib/core/period";
import { boardReport, type BoardReport } from "@/lib/output/reports/board";
import { english, inUnits } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { servicesOf } from "@/lib/rates/versions";
import { closedThrough } from "@/lib/records/ledger/months";
import { WORK_KINDS } from "@/lib/records/work-orders/orders";

export const metadata = { title: "Report for the board" };

const { money, number, monthAndYear } = english;
const MONTHS_OFFERED = 25;
const wholeDollars = (cents: number) => `$${number(Math.round(cents / 100))}`;

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className="min-w-0 space-y-2 rounded-2xl border bg-surface p-4 print:p-3">
      <h2 className="font-semibold">{title}</h2>
      {children}
    </section>
  );
}

function WaterLoss({
  office,
  report: { history, percentLost },
}: {
  office: Office;
  report: BoardReport;
}) {
  const latest = history.findLast(({ water }) => water?.percent);
  if (!latest?.water)
    return (
      <p className="text-muted">
        Enter each month’s pumping under Reports → Water loss to see it here.
      </p>
    );
  const { lost, percent } = latest.water;
  return (
    <>
      <MonthBars
        label="Percent lost"
        months={history.map(({ month }) => month)}
        format={(value) => `${number(value)}%`}
        series={[
          {
            name: "Lost",
            fill: "fill-tier-4",
            swatch: "bg-tier-4",
            values: history.map(({ water }) =>
              water?.percent ? Number(water.percent) : undefined,
            ),
          },
        ]}
      />
      <p>
        {monthAndYear(latest.month)}: {percent}%, or {inUnits(office.utility.tariff, lost ?? 0)}.
        Over these months: {percentLost}%.
      </p>
    </>
  );
}

export default async function BoardPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reports/board">) {
  const office = await officeFor("report", params);
  const months = Array.from({ length: MONTHS_OFFERED }, (_, ago) =>
    addMonths(monthOf(office.today), -ago),
  );
  const { month: asked } = await queryOf(searchParams);
  const month = months.find((first) => first === asked) ?? mustExist(months[1]);
  const report = await boardReport(office, month);
  const { to, history, aging, accountsOwing, work } = report;
  const { opening, billed, paid, adjusted, closing } = report.money;
  const isClosed = (closedThrough(office) ?? "") >= to;
  return (
    <div className="space-y-4 print:space-y-3 print:text-sm print:[print-color-adjust:exact]">
      <div className="flex flex-wrap items-end justify-between gap-3 print:hidden">
        <form className="flex items-end gap-2">
          <SelectField
            name="month"
            label="Month"
            options={months.map((value) => ({ value, label: monthAndYear(value) }))}
            defaultValue={month}
          />
          <Button look="secondary">Show</Button>
        </form>
        <PrintButton />
      </div>
      <div>
        <h1 className="text-2xl font-semibold tracking-tight">
          Report for the board: {monthAndYear(month)}
        </h1>
        <p className="text-muted">
          {office.utility.tariff.name}, through {english.date(to)}.{" "}
          {isClosed
            ? "The month is closed."
            : "The month is not closed, so its figures may change."}
        </p>
      </div>
      <div className="grid gap-4 md:grid-cols-2 print:grid-cols-2 print:gap-3">
        <Part title="What customers owe">
          <Facts
            facts={[
              ["Owed at the start", money(opening)],
              ["Billed", money(billed)],
              ["Collected", money(0 - paid)],
              ["Credits and other changes", money(adjusted)],
            ]}
          />
          <Total name="Owed at the end" amount={money(closing)} />
        </Part>
        <Part title="Billed and collected">
          <MonthBars
            label="Billed and collected"
            months={history.map(({ month }) => month)}
            format={wholeDollars}
            series={[
              {
                name: "Billed",
                fill: "fill-tier-2",
                swatch: "bg-tier-2",
                values: history.map(({ billed }) => billed),
              },
              {
                name: "Collected",
                fill: "fill-tier-5",
                swatch: "bg-tier-5",
                values: history.map(({ paid }) => paid),
              },
            ]}
          />
        </Part>
        <Part title="How long it has been owed">
          <ShareBars
            rows={aging.map(({ name, cents }) => ({ name, value: cents, shown: money(cents) }))}
          />
          <p>Accounts that owe: {number(accountsOwing)}.</p>
        </Part>
        {servicesOf(office.version).includes("water") && (
          <Part title="Water loss">
            <WaterLoss office={office} report={report} />
          </Part>
        )}
        <Part title="Work done">
          {work.length === 0 && <p className="text-muted">No work order was closed.</p>}
          <ShareBars
            rows={work.map(({ kind, orders }) => ({
              name: WORK_KINDS[kind],
              value: orders,
              shown: number(orders),
            }))}
          />
        </Part>
      </div>
    </div>
  );
}
