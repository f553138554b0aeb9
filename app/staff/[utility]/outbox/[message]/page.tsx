import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { staffPath } from "@/lib/core/urls";
import { compose } from "@/lib/output/channels/email/compose";
import { composeText } from "@/lib/output/channels/text/compose";
import { segmentsOf } from "@/lib/output/channels/text/segments";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { messageById, type Message } from "@/lib/platform/outbox/outbox";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import { formatMobile } from "@/lib/records/accounts/text-numbers";
import { resendMailAction, withdrawMailAction } from "../actions";
import { MailStatus } from "../status";

export const metadata = { title: "Message" };

/** A text that has gone is shown as it went. A number's code is for its owner alone. */
function wordsOf(office: Office, message: Message) {
  if (message.channel !== "text") return compose(office, message.topic);
  const { language, body, isOutdated } = composeText(office, message);
  const text = message.body ?? body;
  const { topic } = message;
  return {
    language,
    isOutdated,
    subject: `Segments: ${segmentsOf(text)}`,
    text: topic.kind === "confirm_number" ? text.replace(topic.code, "******") : text,
  };
}

export default async function MessagePage({
  params,
}: PageProps<"/staff/[utility]/outbox/[message]">) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).message);
  const message = or404(() => messageById(office, id));
  const { topic, channel, recipient, status, queuedOn, attempts, error } = message;
  const { subject, text, language, isOutdated } = wordsOf(office, message);
  const form = { office, hidden: { message: id }, look: "secondary" } as const;
  return (
    <Page
      back={{ href: staffPath(office, "outbox"), label: "Outbox" }}
      title={`${channel === "paper" ? "Letter" : sentenceCase(channel)} to ${channel === "text" ? formatMobile(recipient) : recipient}`}
    >
      {isOutdated && status === "waiting" && (
        <Notice>
          It is out of date, or no longer wanted, and will be dropped instead of sent.
        </Notice>
      )}
      <Columns
        main={
          <Card title={<span lang={channel === "text" ? "en" : language}>{subject}</span>}>
            <p lang={language} className="wrap-anywhere whitespace-pre-line">
              {text}
            </p>
            {topic.kind === "bill" && channel === "email" && (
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
              {channel === "email" && (
                <TextField name="recipient" type="email" label="Send to" defaultValue={recipient} />
              )}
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
