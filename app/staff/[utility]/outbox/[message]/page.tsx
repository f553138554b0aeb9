import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { compose } from "@/lib/output/mail/compose";
import { english } from "@/lib/platform/i18n/catalogs";
import { messageById } from "@/lib/platform/outbox/outbox";
import { resendMailAction, withdrawMailAction } from "../actions";
import { MailStatus } from "../status";

export const metadata = { title: "Message" };

export default async function MessagePage({
  params,
}: PageProps<"/staff/[utility]/outbox/[message]">) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).message);
  const { topic, recipient, status, queuedOn, attempts, error } = or404(() =>
    messageById(office, id),
  );
  const { subject, text, language } = compose(office, topic);
  const form = { office, hidden: { message: id }, look: "secondary" } as const;
  return (
    <Page back={{ href: staffPath(office, "outbox"), label: "Outbox" }} title={`To ${recipient}`}>
      <Columns
        main={
          <Card title={<span lang={language}>{subject}</span>}>
            <p lang={language} className="whitespace-pre-line">
              {text}
            </p>
            {topic.kind === "bill" && (
              <FileLink
                href={staffPath(office, "accounts", topic.accountId, "bills", topic.billId, "pdf")}
              >
                Open the attached bill
              </FileLink>
            )}
          </Card>
        }
        side={
          <Card title="Delivery">
            <Facts
              facts={[
                ["Status", <MailStatus key="status" status={status} />],
                ["Queued", english.date(queuedOn)],
                ["Tries", attempts],
                ["Last problem", error],
              ]}
            />
            <OfficeForm {...form} action={resendMailAction} submit="Send again">
              <TextField name="recipient" type="email" label="Send to" defaultValue={recipient} />
            </OfficeForm>
            {(status === "waiting" || status === "failed") && (
              <OfficeForm {...form} action={withdrawMailAction} submit="Withdraw it" />
            )}
          </Card>
        }
      />
    </Page>
  );
}
