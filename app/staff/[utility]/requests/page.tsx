import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { DeadlineBadge } from "@/components/staff/deadline";
import { SheetTable } from "@/components/staff/sheet-table";
import { ButtonLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { queueSheet } from "@/lib/output/reports/queue";

export const metadata = { title: "Requests" };

export default async function QueuePage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/requests">) {
  const office = await officeFor("view", params);
  return (
    <Page
      title="Requests"
      lead="Applications and requests, soonest deadline first. To take one by phone, open the account."
      actions={
        <>
          <ButtonLink look="secondary" href={staffPath(office, "applications")}>
            Every application
          </ButtonLink>
          <ButtonLink look="secondary" href={staffPath(office, "reports", "complaints")}>
            Complaint register
          </ButtonLink>
        </>
      }
    >
      <Card>
        <SheetTable
          office={office}
          sheet={queueSheet}
          query={await queryOf(searchParams)}
          href={({ href }) => href}
          cells={{
            deadline: ({ deadline }) =>
              deadline && <DeadlineBadge date={deadline} today={office.today} />,
          }}
          empty="Nothing is waiting. Applications and residents’ requests appear here."
        />
      </Card>
    </Page>
  );
}
