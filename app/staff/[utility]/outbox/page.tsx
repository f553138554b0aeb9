import { Printer } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { FaultNotice } from "@/components/staff/fault-notice";
import { OfficeForm } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { Card, Page, Row } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { staffPath, withQuery } from "@/lib/core/urls";
import { waitingLetters } from "@/lib/output/channels/paper";
import { outboxSheet } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import { countMail } from "@/lib/platform/outbox/outbox";
import { mailSettings } from "@/lib/platform/outbox/settings";
import { formatMobile, latestTextsReceived } from "@/lib/records/accounts/text-numbers";
import { recordLettersMailedAction, resendAllFailedAction } from "./actions";
import { MailStatus } from "./status";

export const metadata = { title: "Outbox" };

export default async function OutboxPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/outbox">) {
  const office = await officeFor("manage_accounts", params);
  const letters = waitingLetters(office);
  const through = letters.at(-1)?.id;
  const replies = latestTextsReceived(office);
  return (
    <Page title="Outbox" lead="Messages to residents. One that cannot be sent is tried again.">
      <FaultNotice office={office} service="mail" />
      <FaultNotice office={office} service="texts" />
      {through && (
        <Card title={`Letters to print and mail: ${english.number(letters.length)}`}>
          <Row>
            <FileLink
              look="primary"
              href={withQuery(staffPath(office, "outbox", "letters", "print"), { through })}
            >
              <Printer size={18} /> Print them
            </FileLink>
            <OfficeForm
              office={office}
              action={recordLettersMailedAction}
              hidden={{ through }}
              submit="They are mailed"
              look="secondary"
            />
          </Row>
        </Card>
      )}
      {!mailSettings(office) && (
        <Notice title="No mail server is set">Email waits here, where you can read it.</Notice>
      )}
      <Card>
        <SheetTable
          office={office}
          sheet={outboxSheet}
          query={await queryOf(searchParams)}
          href={({ id }) => staffPath(office, "outbox", id)}
          cells={{
            status: ({ status }) => <MailStatus status={status} />,
            channel: ({ channel }) => english.t(`messages.channels.${channel}`),
            recipient: ({ channel, recipient }) =>
              channel === "text" ? formatMobile(recipient) : recipient,
          }}
          empty="No messages yet. Paperless accounts get an email with each bill."
        />
        <OfficeForm
          office={office}
          action={resendAllFailedAction}
          submit="Send all that failed again"
          look="secondary"
          isSpent={countMail(office, "failed") === 0}
        />
      </Card>
      {replies.length > 0 && (
        <Card
          title="Latest texts from residents"
          lead="Each was answered by itself. Look here for a request to stop that was missed."
        >
          <Table
            caption="Latest texts from residents"
            rows={replies}
            columns={[
              {
                heading: "From",
                cell: ({ number }) => (
                  <span className="whitespace-nowrap">{formatMobile(number)}</span>
                ),
              },
              {
                heading: "When",
                isMinor: true,
                cell: ({ at }) => english.moment(at, office.utility.tariff.time_zone),
              },
              { heading: "Text", cell: ({ body }) => body },
            ]}
          />
        </Card>
      )}
    </Page>
  );
}
