import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { MeterFields } from "@/components/staff/meter-fields";
import { OfficeForm } from "@/components/staff/office-form";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Disclosure, Page, Pair } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { english } from "@/lib/i18n/catalogs";
import { answerDeadline, applicationById, type Application } from "@/lib/requests/applications";
import { staffPath } from "@/lib/urls";
import type { Office } from "@/lib/utilities/office";
import { approveAtLocation, approveWithNewMeter, refuse } from "../actions";

export const metadata = { title: "Application" };

function Decide({ office, application }: { office: Office; application: Application }) {
  const form = { office, hidden: { application: application.id } };
  const { kind, meter_size: size } = application.request.answers;
  const start = (
    <Pair>
      <TextField name="date" type="date" label="First day of service" defaultValue={office.today} />
      <TextField name="reading" label="Reading on that day" inputMode="decimal" />
    </Pair>
  );
  return (
    <Card
      title="Decide"
      lead={`Answer by ${english.date(answerDeadline(office, application).date)}.`}
    >
      <div className="divide-y">
        <Disclosure summary="Approve, at a new location" open={kind === "new_tap"}>
          <OfficeForm {...form} action={approveWithNewMeter} submit="Approve and open the account">
            {start}
            <MeterFields office={office} meter={{ size }} />
            <TextField name="route" label="Route (optional)" />
          </OfficeForm>
        </Disclosure>
        <Disclosure summary="Approve, where another account is or was" open={kind !== "new_tap"}>
          <OfficeForm {...form} action={approveAtLocation} submit="Approve the move-in">
            <TextField
              name="previous"
              label="Number of the last account there"
              hint="If it is still open, it closes on the same reading."
            />
            {start}
          </OfficeForm>
        </Disclosure>
        <Disclosure summary="Refuse">
          <OfficeForm {...form} action={refuse} submit="Refuse the application" look="danger">
            <TextField
              name="reason"
              label="Reason"
              hint="The applicant sees this, with their right to complain."
            />
          </OfficeForm>
        </Disclosure>
      </div>
    </Card>
  );
}

export default async function ApplicationPage({
  params,
}: PageProps<"/staff/[utility]/applications/[application]">) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).application);
  const application = or404(() => applicationById(office, id));
  const { status, accountId, decidedOn } = application;
  return (
    <Page
      back={{ href: staffPath(office, "applications"), label: "Applications" }}
      kicker={`Reference ${application.reference}`}
      title={application.name}
    >
      {decidedOn && (
        <Notice
          tone={accountId ? "good" : "plain"}
          title={`${accountId ? "Approved" : "Refused"} on ${english.date(decidedOn)}`}
        >
          {accountId ? (
            <MoreLink href={staffPath(office, "accounts", accountId)}>Open the account</MoreLink>
          ) : (
            application.refusalReason
          )}
        </Notice>
      )}
      <Columns
        main={
          <>
            <Card title="What they asked for">
              <Facts
                facts={[
                  ...applicantFacts(english, application),
                  ...serviceFacts(english, office, application),
                ]}
              />
            </Card>
            {status === "submitted" && <Decide office={office} application={application} />}
          </>
        }
        side={
          <Card title="The cost they were shown">
            <QuoteView words={english} quote={application.quote} />
          </Card>
        }
      />
    </Page>
  );
}
