import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { SheetTable } from "@/components/staff/sheet-table";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { outboxSheet } from "@/lib/output/reports/work-lists";
import { mailSettings } from "@/lib/platform/outbox/settings";
import { MailStatus } from "./status";

export const metadata = { title: "Outbox" };

export default async function OutboxPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/outbox">) {
  const office = await officeFor("manage_accounts", params);
  return (
    <Page
      title="Outbox"
      lead="Email to residents. A message that cannot be sent is tried again for two days."
    >
      {!mailSettings(office) && (
        <Notice title="No mail server is set">Messages wait here, where you can read them.</Notice>
      )}
      <Card>
        <SheetTable
          office={office}
          sheet={outboxSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "outbox", id)}
          cells={{ status: ({ status }) => <MailStatus status={status} /> }}
          empty="No email yet. Paperless accounts get one with each bill."
        />
      </Card>
    </Page>
  );
}
