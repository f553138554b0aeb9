import { ownOrigin } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { isDemo } from "@/lib/platform/host/host";
import { mailSettings, portalUrl } from "@/lib/platform/outbox/settings";
import { isOperator } from "@/lib/records/auth/users";
import { changeMailServerAction, sendTestMessageAction } from "./actions";

export const metadata = { title: "Mail" };

export default async function MailPage({ params }: PageProps<"/staff/[utility]/settings/mail">) {
  const office = await officeFor("configure", params);
  const mail = mailSettings(office);
  const url = mail && new URL(mail.smtpUrl);
  const portal = portalUrl(office, "/");
  const mayChange = isOperator(office) && !process.env.GALLONAGE_SMTP_URL;
  return (
    <Page
      narrow
      title="Mail"
      lead="Paperless bills, alerts, invitations and password resets go by email."
    >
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
            Sign-in links cannot be emailed until GALLONAGE_URL is set on the server.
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
        <Card title="Mail server" lead="Your email provider lists these as its SMTP settings.">
          <OfficeForm
            office={office}
            action={changeMailServerAction}
            submit="Save the mail server"
            look={mail ? "secondary" : "primary"}
          >
            <Pair>
              <TextField name="server" label="Server" defaultValue={url?.hostname} />
              <TextField
                name="port"
                label="Port"
                inputMode="numeric"
                defaultValue={url?.port ?? "587"}
              />
              <TextField
                name="login"
                label="User name"
                autoComplete="off"
                defaultValue={url && decodeURIComponent(url.username)}
              />
              <TextField name="password" type="password" label="Password" autoComplete="off" />
            </Pair>
            <TextField name="from" type="email" label="Send from" defaultValue={mail?.from} />
            <TextField
              name="portal"
              type="url"
              label="The portal’s address"
              hint="For links in email and on bills."
              defaultValue={portal ?? (await ownOrigin())}
            />
          </OfficeForm>
        </Card>
      )}
    </Page>
  );
}
