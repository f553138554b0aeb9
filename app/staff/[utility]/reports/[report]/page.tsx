import { notFound } from "next/navigation";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { Receipts } from "@/components/staff/receipts";
import { SheetTable } from "@/components/staff/sheet-table";
import { Button } from "@/components/ui/button";
import { SelectField, TextField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { addMonths, onDayOfMonth } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { reportsOf } from "@/lib/output/reports/catalog";
import { sheetNamed } from "@/lib/output/reports/sheets";
import { english, englishFor } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { filterFrom } from "@/lib/platform/sheets/filter";
import { recordWaterSupplyAction } from "../actions";

export const metadata = { title: "Report" };

function SupplyForm({ office }: { office: Office }) {
  const months = Array.from({ length: 25 }, (_, ago) =>
    addMonths(onDayOfMonth(office.today, 1), -ago),
  );
  return (
    <Card
      title="Enter a month’s supply"
      lead="From your well and master meters. Entering a month again replaces it."
    >
      <OfficeForm office={office} action={recordWaterSupplyAction} submit="Save the month">
        <div className="grid gap-4 sm:grid-cols-3">
          <SelectField
            name="month"
            label="Month"
            options={months.map((value) => ({ value, label: english.monthAndYear(value) }))}
            defaultValue={months[1]}
          />
          <TextField
            name="pumped"
            label={`${englishFor(office).t("account.gallons")} pumped`}
            inputMode="decimal"
            defaultValue="0"
          />
          <TextField
            name="bought"
            label={`${englishFor(office).t("account.gallons")} bought`}
            inputMode="decimal"
            defaultValue="0"
          />
        </div>
      </OfficeForm>
    </Card>
  );
}

export default async function ReportPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/reports/[report]">) {
  const office = await officeFor("report", params);
  const asked = (await params).report;
  const report = reportsOf(office).find(({ sheet }) => sheet === asked) ?? notFound();
  const sheet = mustExist(sheetNamed(report.sheet));
  const query = await queryOf(searchParams);
  const { from = report.span.from, to = report.span.to } = filterFrom(query);

  return (
    <Page
      back={{ href: staffPath(office, "reports"), label: "Reports" }}
      title={sheet.title}
      lead={report.description}
    >
      {to && (
        <form className="flex flex-wrap items-end gap-3">
          {report.span.from && (
            <TextField name="from" type="date" label="From" defaultValue={from} />
          )}
          <TextField
            name="to"
            type="date"
            label={report.span.from ? "To" : "As of"}
            defaultValue={to}
          />
          <Button look="secondary">Show</Button>
        </form>
      )}
      {report.sheet === "receipts" ? (
        <Receipts office={office} query={{ ...query, from, to }} />
      ) : (
        <Card>
          <SheetTable
            office={office}
            sheet={sheet}
            query={{ ...query, from, to }}
            href={({ accountId }) =>
              typeof accountId === "number" ? staffPath(office, "accounts", accountId) : undefined
            }
            empty={
              from && to && from > to
                ? "The first day is after the last. Swap them."
                : "There is nothing to report for these days."
            }
          />
        </Card>
      )}
      {report.sheet === "water-loss" && <SupplyForm office={office} />}
    </Page>
  );
}
