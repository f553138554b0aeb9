import { ownUrl } from "@/app/_doors/client";
import { officeFor } from "@/app/_doors/staff";
import { FaultNotice } from "@/components/staff/fault-notice";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Page, Pair } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { callbackPath } from "@/lib/output/channels/text/twilio";
import { formatMobile } from "@/lib/records/accounts/text-numbers";
import { changeTwilioKeysAction, turnTextsOffAction } from "./actions";

export const metadata = { title: "Texts" };

/** What the carriers allow a newly registered, low-volume sender. */
const USUAL = { segmentsASecond: 3, segmentsADay: 6000 };

export default async function TextSettingsPage({
  params,
}: PageProps<"/staff/[utility]/settings/texts">) {
  const office = await officeFor("configure", params);
  const {
    slug,
    settings: { twilio },
  } = office.utility;
  const { segmentsASecond, segmentsADay } = twilio ?? USUAL;
  const address = async (path: string) => (
    <code className="break-all">{await ownUrl(office, path)}</code>
  );
  return (
    <Page
      narrow
      title="Texts"
      lead="Residents who sign up get bills, reminders and alerts by text, through your Twilio account."
    >
      <FaultNotice office={office} service="texts" />
      <Card>
        {twilio && <Notice tone="good">Texts are on, from {formatMobile(twilio.sender)}.</Notice>}
        <ol className="list-decimal space-y-2 pl-5">
          <li>
            In Twilio, get a number and register it. Give {await address(`/${slug}/texts`)} as your
            terms and privacy page.
          </li>
          <li>Set its webhook for incoming messages to {await address(callbackPath(office))}.</li>
          <li>Enter the keys here. They are tried before they are saved.</li>
        </ol>
        <OfficeForm office={office} action={changeTwilioKeysAction} submit="Try and save the keys">
          <TextField
            name="accountSid"
            label="Account SID"
            autoComplete="off"
            defaultValue={twilio?.accountSid}
          />
          <TextField name="secretToken" type="password" label="Auth token" autoComplete="off" />
          <TextField
            name="sender"
            label="Your Twilio number, or messaging service ID"
            defaultValue={twilio?.sender}
          />
          <Pair>
            <TextField
              name="segmentsASecond"
              label="Segments a second"
              inputMode="numeric"
              defaultValue={String(segmentsASecond)}
            />
            <TextField
              name="segmentsADay"
              label="Segments a day"
              inputMode="numeric"
              defaultValue={String(segmentsADay)}
            />
          </Pair>
          <p className="text-muted">
            A segment is up to 160 characters, or 70 with a Spanish accent. Twilio shows your limits
            once you are registered.
          </p>
        </OfficeForm>
        {twilio && (
          <OfficeForm
            office={office}
            action={turnTextsOffAction}
            submit="Turn texts off"
            look="danger"
          />
        )}
      </Card>
    </Page>
  );
}
