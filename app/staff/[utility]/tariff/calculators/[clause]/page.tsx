import { notFound } from "next/navigation";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { WorkingSteps } from "@/components/tariff/working";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { ErrorSummary, FormScope } from "@/components/ui/form-context";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { withVersion } from "@/lib/operations/rate-changes/tariff-drafts";
import { english } from "@/lib/platform/i18n/catalogs";
import { citation } from "@/lib/platform/i18n/lines";
import { calculate, CALCULATORS } from "@/lib/rates/calculators/adjustments";
import { startTariffDraftFromClauseAction } from "../../actions";

export const metadata = { title: "Rate calculator" };

export default async function CalculatorPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/tariff/calculators/[clause]">) {
  const office = await officeFor("configure", params);
  const asked = (await params).clause;
  const clause = office.version.clauses.find(({ kind }) => kind === asked) ?? notFound();
  const { title, inputs } = CALCULATORS[clause.kind];
  const query = await queryOf(searchParams);
  const typed = Object.fromEntries(Object.keys(inputs).map((name) => [name, query[name]]));
  const [version] = withVersion(office, office.version.effective).versions;
  const result = Object.values(typed).some((text) => text !== undefined)
    ? calculate(mustExist(version), clause, typed)
    : undefined;
  return (
    <Page
      back={{ href: staffPath(office, "tariff"), label: "Tariff" }}
      title={title}
      lead={`${english.t(`rule.clauses.${clause.kind}`)} (${citation(clause)})`}
    >
      <Columns
        sideFirst
        side={
          <Card>
            <form className="space-y-4">
              <FormScope
                state={{ errors: result?.errors, values: typed, heading: "There is a problem" }}
              >
                <ErrorSummary />
                {Object.entries(inputs).map(([name, { label, hint }]) => (
                  <TextField key={name} name={name} label={label} hint={hint} />
                ))}
              </FormScope>
              <Button>Work it out</Button>
            </form>
          </Card>
        }
        main={
          <Card title="The working">
            {result?.working ? (
              <>
                <WorkingSteps steps={result.working} />
                <OfficeForm
                  office={office}
                  action={startTariffDraftFromClauseAction}
                  hidden={{ ...typed, clause: clause.kind }}
                  submit="Make a draft with these rates"
                >
                  {clause.kind === "temporary_rate" && (
                    <TextField name="endsOn" type="date" label="Last day of the temporary rate" />
                  )}
                </OfficeForm>
              </>
            ) : (
              <Empty>Enter the figures to see each sum.</Empty>
            )}
          </Card>
        }
      />
    </Page>
  );
}
