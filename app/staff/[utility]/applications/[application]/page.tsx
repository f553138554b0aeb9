import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { applicantFacts, serviceFacts } from "@/components/apply/questions";
import { QuoteView } from "@/components/apply/quote-view";
import { Documents } from "@/components/requests/documents";
import { EventNotice, History } from "@/components/requests/events";
import { Tasks } from "@/components/staff/office-form";
import { ButtonLink } from "@/components/ui/button";
import { Card, Columns, Page } from "@/components/ui/layout";
import { Facts } from "@/components/ui/lists";
import { staffPath } from "@/lib/core/urls";
import { applicationById } from "@/lib/operations/applications/applications";
import { applicationWork } from "@/lib/output/reports/queue";
import { documentsOf } from "@/lib/platform/documents/documents";
import { english } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { Connect } from "./connect";
import { Decide, End } from "./decide";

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
            {latest && <EventNotice words={english} event={latest} base={base} />}
            {work && (
              <Tasks
                title={work.what}
                lead={work.deadline && `By ${english.date(work.deadline)}. ${work.why}`}
              >
                {accountId ? <Connect {...handling} /> : <Decide {...handling} />}
                <End {...handling} />
              </Tasks>
            )}
            <History words={english} events={before} base={base} />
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
