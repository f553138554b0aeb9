import { OfficeTask } from "@/components/staff/office-form";
import { RadioField, TextField } from "@/components/ui/fields";
import { Pair } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { PROVIDERS } from "@/lib/output/channels/email/sign-in";
import type { Office } from "@/lib/platform/office/office";
import type { MailSettings } from "@/lib/platform/outbox/settings";
import { changeMailServerAction, signInToMailAction } from "./actions";

interface MailFormProps {
  office: Office;
  mail?: MailSettings;
  portal: string;
}

function SendingFields({ mail, portal }: MailFormProps) {
  return (
    <>
      <TextField name="from" type="email" label="Send from" defaultValue={mail?.from} />
      <TextField
        name="portal"
        type="url"
        label="The portal’s address"
        hint="For links in email and on bills."
        defaultValue={portal}
      />
      <Pair>
        <TextField
          name="perMinute"
          label="Most messages a minute (optional)"
          inputMode="numeric"
          defaultValue={mail?.perMinute?.toString()}
        />
        <TextField
          name="perDay"
          label="Most messages a day (optional)"
          inputMode="numeric"
          defaultValue={mail?.perDay?.toString()}
        />
      </Pair>
    </>
  );
}

export function PasswordForm(props: MailFormProps) {
  const { office, mail } = props;
  const url = mail && !mail.signIn ? new URL(mail.smtpUrl) : undefined;
  return (
    <OfficeTask
      office={office}
      title="A mail server with a password"
      open={!mail}
      action={changeMailServerAction}
      submit="Try and save the mail server"
    >
      <p className="text-muted">Your email provider lists these as its SMTP settings.</p>
      <Pair>
        <TextField name="server" label="Server" defaultValue={url?.hostname} />
        <TextField name="port" label="Port" inputMode="numeric" defaultValue={url?.port ?? "587"} />
        <TextField
          name="login"
          label="User name"
          autoComplete="off"
          defaultValue={url && decodeURIComponent(url.username)}
        />
        <TextField name="password" type="password" label="Password" autoComplete="off" />
      </Pair>
      <SendingFields {...props} />
    </OfficeTask>
  );
}

export function SignInForm(props: MailFormProps) {
  const { office, mail, portal } = props;
  const { provider = "microsoft", tenant, clientId } = mail?.signIn ?? {};
  return (
    <OfficeTask
      office={office}
      title="Microsoft 365 or Google"
      action={signInToMailAction}
      submit="Sign in to the mailbox"
    >
      <p className="text-muted">
        Register an app with the provider, as the manual’s page on messages describes. Its redirect
        address is{" "}
        <code className="break-all">
          {new URL(staffPath(office, "settings", "mail", "signed-in"), portal).href}
        </code>
        .
      </p>
      <RadioField
        name="provider"
        label="Provider"
        options={Object.entries(PROVIDERS).map(([value, { name }]) => ({ value, label: name }))}
        defaultValue={provider}
      />
      <TextField
        name="tenant"
        label="Tenant ID, for Microsoft"
        autoComplete="off"
        defaultValue={tenant}
      />
      <Pair>
        <TextField name="clientId" label="Client ID" autoComplete="off" defaultValue={clientId} />
        <TextField name="clientSecret" type="password" label="Client secret" autoComplete="off" />
      </Pair>
      <SendingFields {...props} />
    </OfficeTask>
  );
}
