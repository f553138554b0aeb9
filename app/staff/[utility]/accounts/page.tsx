import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { Only } from "@/components/staff/only";
import { SheetTable } from "@/components/staff/sheet-table";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { boardAssessmentOf } from "@/lib/operations/billing/fees";
import { accountsSheet } from "@/lib/output/reports/work-lists";

export const metadata = { title: "Accounts" };

export default async function AccountsPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/accounts">) {
  const office = await officeFor("view", params);
  return (
    <Page
      title="Accounts"
      actions={
        <>
          {boardAssessmentOf(office) && (
            <Only office={office} may="configure">
              <ButtonLink look="secondary" href={staffPath(office, "assessment")}>
                Assess members
              </ButtonLink>
            </Only>
          )}
          <Only office={office} may="manage_accounts">
            <ButtonLink href={staffPath(office, "accounts", "new")}>Open an account</ButtonLink>
          </Only>
        </>
      }
    >
      <Card>
        <SheetTable
          office={office}
          sheet={accountsSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "accounts", id)}
          empty="There are no accounts yet. Bring them in under Imports."
        />
      </Card>
    </Page>
  );
}
