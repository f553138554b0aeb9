import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { SampleFile } from "@/components/staff/sample-file";
import { SheetTable } from "@/components/staff/sheet-table";
import { TableUpload } from "@/components/staff/table-upload";
import { Card, Page } from "@/components/ui/layout";
import { Stat, Stats } from "@/components/ui/stats";
import { staffPath } from "@/lib/core/urls";
import { parallelTotals } from "@/lib/operations/imports/parallel";
import { differencesSheet } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import { clearParallelRunAction } from "./actions";

export const metadata = { title: "Parallel run" };

export default async function ParallelPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/parallel">) {
  const office = await officeFor("view", params);
  const { bills, differing, overCents, underCents } = parallelTotals(office);
  const { number, money } = english;
  return (
    <Page
      back={{ href: staffPath(office, "reports"), label: "Reports" }}
      title="Parallel run"
      lead="Before you switch, see where your old system and the tariff disagree."
      actions={
        bills > 0 && (
          <OfficeForm
            office={office}
            action={clearParallelRunAction}
            submit="Clear the comparison"
            look="secondary"
          />
        )
      }
    >
      {bills > 0 && (
        <>
          <Stats>
            <Stat label="Bills compared" value={number(bills)} />
            <Stat label="Differ" value={number(differing)} />
            <Stat label="Overcharged" value={money(overCents)} note="By the old system" />
            <Stat label="Undercharged" value={money(underCents)} note="By the old system" />
          </Stats>
          <Card title="Bills that differ">
            <SheetTable
              office={office}
              sheet={differencesSheet}
              query={await queryOf(searchParams)}
              cells={{
                working: ({ working }) => (
                  <span className="block min-w-56 text-sm text-muted">{working}</span>
                ),
              }}
              empty="Every bill agrees with the tariff, to the cent."
            />
          </Card>
        </>
      )}
      <div className="max-w-2xl">
        <Only office={office} may="manage_accounts">
          <Card
            title="Upload the old system’s bills"
            lead="Each row needs an account, the gallons and the month’s charges. Add a meter size and class for accounts that are not here yet."
          >
            <SampleFile office={office} sample="old-bills" label="sample of old bills" />
            <TableUpload action={`${staffPath(office, "imports", "upload")}?kind=parallel`} />
          </Card>
        </Only>
      </div>
    </Page>
  );
}
