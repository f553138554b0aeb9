import { ownOrigin } from "@/app/_doors/client";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { FaultNotice } from "@/components/staff/fault-notice";
import { OfficeForm, OfficeTask, Tasks } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { isDemo } from "@/lib/platform/host/host";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { mailSettings, portalUrl } from "@/lib/platform/outbox/settings";
import { isOperator } from "@/lib/records/auth/users";
import { changePortalAction, sendTestMessageAction } from "./actions";
import { PasswordForm, SignInForm } from "./forms";

export const metadata = { title: "Mail" };

export default async function MailPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/settings/mail">) {
  const office = await officeFor("configure", params);
  const mail = mailSettings(office);
  const url = mail && new URL(mail.smtpUrl);
  const portal = portalUrl(office, "/");
  const problem = tryUnseal("message", (await queryOf(searchParams)).problem ?? "");
  const form = { office, mail, portal: portal ?? (await ownOrigin()) };
  const mayChange = isOperator(office) && !process.env.GALLONAGE_SMTP_URL;
  return (
    <Page
      narrow
      title="Mail"
      lead="Paperless bills, alerts, invitations and password resets go by email."
    >
      <FaultNotice office={office} service="mail" />
      {problem && (
        <Notice tone="danger" title="Nothing was saved">
          {problem}
        </Notice>
      )}
      <Card>
        {mail ? (
          <p>
            Mail goes from {mail.from}, through {url?.hostname}.
          </p>
        ) : (
          <Notice tone="warn">
            {isDemo(office) ? "The demo sends no mail." : "No mail server is set."} Mail waits in
            the outbox, where you can read it.
          </Notice>
        )}
        {mail && !portal && (
          <Notice tone="warn">
            Sign-in links cannot be emailed until the public address is set.
          </Notice>
        )}
        {mail && (
          <OfficeForm
            office={office}
            action={sendTestMessageAction}
            submit="Send me a test message"
          />
        )}
        {!mayChange && (
          <p className="text-muted">
            The mail server is shared by every utility here, and is set by whoever runs the
            installation.
          </p>
        )}
      </Card>
      {mayChange && (
        <Tasks title="Mail server" lead="A test message is sent to you before anything is saved.">
          <PasswordForm {...form} />
          <SignInForm {...form} />
        </Tasks>
      )}
      {isOperator(office) && !process.env.GALLONAGE_URL && (
        <Tasks title="Public address" lead="Links in email and the QR codes on bills lead here.">
          <OfficeTask
            office={office}
            title={portal ?? "Set the address"}
            action={changePortalAction}
            submit="Save the address"
          >
            <TextField
              name="portal"
              label="Web address"
              hint="Changing it breaks the codes that are already printed."
              defaultValue={form.portal}
            />
          </OfficeTask>
        </Tasks>
      )}
    </Page>
  );
}
