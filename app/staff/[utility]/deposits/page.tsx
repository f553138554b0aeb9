import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { depositsSheet } from "@/lib/output/reports/deposits";
import { english } from "@/lib/platform/i18n/catalogs";
import { interestRates, yearsWithoutRate } from "@/lib/records/deposits/interest";
import { setInterestRateAction } from "./actions";

export const metadata = { title: "Deposits" };

export default async function DepositsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/deposits">) {
  const office = await officeFor("view", params);
  const missing = yearsWithoutRate(office);
  const rates = [...interestRates(office)];
  return (
    <Page
      back={{ href: staffPath(office, "reports"), label: "Reports" }}
      title="Deposits"
      lead="This money is the customers’. It is netted against the final bill, and a deposit comes back sooner after enough bills are paid on time."
    >
      {missing.length > 0 && (
        <Notice
          tone="warn"
          title={`There is no interest rate for ${english.any(missing.map(String))}`}
        >
          Deposits are still returned. Their interest waits, and is credited when you enter the
          rate.
        </Notice>
      )}
      <Card
        title="Interest rates"
        lead="The Public Utility Commission sets each year’s rate by the December before."
      >
        <div className="grid items-start gap-6 md:grid-cols-2">
          <OfficeForm office={office} action={setInterestRateAction} submit="Save the rate">
            <Pair>
              <TextField name="year" label="Year" inputMode="numeric" defaultValue={missing[0]} />
              <TextField name="percent" label="Percent a year" inputMode="decimal" />
            </Pair>
          </OfficeForm>
          <Facts facts={rates.map(([year, percent]) => [String(year), `${percent}%`])} />
        </div>
      </Card>
      <Card title={depositsSheet.title}>
        <SheetTable
          office={office}
          sheet={depositsSheet}
          query={await queryOf(searchParams)}
          href={({ accountId }) => staffPath(office, "accounts", accountId)}
          cells={{ interest: ({ interest }) => (interest === null ? "Needs a rate" : undefined) }}
          empty="Nothing is held. Deposits come in with applications, or with your accounts file."
        />
      </Card>
    </Page>
  );
}
