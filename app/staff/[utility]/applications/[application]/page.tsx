import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { OrdersFor } from "@/components/field/orders-for";
import { Documents } from "@/components/requests/documents";
import { Tasks } from "@/components/staff/office-form";
import { ToldList, ToldNotice } from "@/components/staff/told";
import { ButtonLink } from "@/components/ui/button";
import { NoteField } from "@/components/ui/fields";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { purposeOfApplication } from "@/lib/operations/applications/advance";
import { applicationById } from "@/lib/operations/applications/applications";
import { hasOpenComplaint } from "@/lib/operations/applications/complaints";
import { nextStep } from "@/lib/operations/applications/steps";
import { applicationWork } from "@/lib/output/reports/queue";
import { documentsOf } from "@/lib/platform/documents/documents";
import { english } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { orderConnectionAction } from "../../work-orders/actions";
import { answerComplaintAction, takeComplaintAction } from "../actions";
import { Connect } from "./connect";
import { ApplicationTask, Decide, End } from "./decide";

export const metadata = { title: "Application" };

export default async function ApplicationPage({
  params,
}: PageProps<"/staff/[utility]/applications/[application]">) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).application);
  const application = or404(() => applicationById(office, id));
  const handling = { office, application };
  const { accountId, reference, name, serviceAddress, quote } = application;
  const work = applicationWork(office, application);
  const base = staffPath(office);
  const [latest, ...before] = eventsOf(office, { applicationId: id });
  return (
    <Page
      back={{ href: staffPath(office, "requests"), label: "Requests" }}
      kicker={`Application ${reference}`}
      title={name}
      lead={serviceAddress}
      actions={
        accountId && (
          <ButtonLink look="secondary" href={staffPath(office, "accounts", accountId)}>
            Open the account
          </ButtonLink>
        )
      }
    >
      <Columns
        main={
          <>
            {latest && <ToldNotice event={latest} base={base} />}
            {work && (
              <Tasks
                title={work.what}
                lead={work.deadline && `By ${english.date(work.deadline)}. ${work.why}`}
              >
                {accountId ? <Connect {...handling} /> : <Decide {...handling} />}
                <End {...handling} />
              </Tasks>
            )}
            {accountId && (
              <OrdersFor
                office={office}
                purpose={purposeOfApplication(application)}
                order={
                  nextStep(office, application)?.step === "connect"
                    ? { action: orderConnectionAction, hidden: { application: id } }
                    : undefined
                }
              />
            )}
            <Tasks title="Complaints">
              {hasOpenComplaint(office, application) && (
                <ApplicationTask
                  {...handling}
                  open
                  title="Answer their complaint"
                  action={answerComplaintAction}
                  submit="Send the answer"
                >
                  <NoteField name="note" label="What you found, and what you did" />
                </ApplicationTask>
              )}
              <ApplicationTask
                {...handling}
                title="Take a complaint"
                action={takeComplaintAction}
                submit="Put it in the register"
              >
                <NoteField
                  name="note"
                  label="What they complain of"
                  hint="The applicant is sent this."
                />
              </ApplicationTask>
            </Tasks>
            {before.length > 0 && (
              <Card title="Earlier steps">
                <ToldList events={before} base={base} />
              </Card>
            )}
          </>
        }
        side={
          <>
            <Card title={accountId ? "The price" : "The quote"}>
              <QuoteView words={english} quote={quote} />
            </Card>
            <Documents
              words={english}
              documents={documentsOf(office, { applicationId: id })}
              base={base}
            />
            <Card title="What they asked for">
              <Facts
                facts={[
                  ...applicantFacts(english, application),
                  ...serviceFacts(english, office, application),
                ]}
              />
            </Card>
          </>
        }
      />
    </Page>
  );
}
