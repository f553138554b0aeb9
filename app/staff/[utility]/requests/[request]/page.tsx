import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OrdersFor } from "@/components/field/orders-for";
import { Documents } from "@/components/requests/documents";
import { RequestCost } from "@/components/requests/request-cost";
import { RequestAnswers } from "@/components/requests/request-fields";
import { OfficeTask, Tasks } from "@/components/staff/office-form";
import { ToldNotice } from "@/components/staff/told";
import { ButtonLink } from "@/components/ui/button";
import { NoteField } from "@/components/ui/fields";
import { Columns, Page } from "@/components/ui/layout";
import { staffPath } from "@/lib/core/urls";
import { requestFee } from "@/lib/operations/billing/request-fees";
import { requestById, requestDue } from "@/lib/operations/requests/requests";
import { purposeOfRequest, tripFor } from "@/lib/operations/requests/work";
import { documentsOf } from "@/lib/platform/documents/documents";
import { english } from "@/lib/platform/i18n/catalogs";
import { eventsOf } from "@/lib/platform/timeline/events";
import { accountById } from "@/lib/records/accounts/find";
import { orderWorkForRequestAction } from "../../work-orders/actions";
import { declineRequestAction, fulfillRequestAction } from "../actions";
import { ReportFields } from "./report-fields";

export const metadata = { title: "Request" };

export default async function RequestPage({
  params,
}: PageProps<"/staff/[utility]/requests/[request]">) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).request);
  const request = or404(() => requestById(office, id));
  const account = accountById(office, request.accountId);
  const scope = { office, account };
  const { kind, madeOn, madeBy } = request;
  const subject = { accountId: account.id, requestId: id };
  const [latest] = eventsOf(office, subject);
  const isWaiting = request.status === "open";
  const task = { office, hidden: { request: id } };
  return (
    <Page
      back={{ href: staffPath(office, "requests"), label: "Requests" }}
      kicker={`${account.name}, account ${account.number}`}
      title={english.t(`request.kinds.${kind}.name`)}
      lead={`${account.address}. Entered by ${madeBy}.`}
      actions={
        <ButtonLink look="secondary" href={staffPath(office, "accounts", account.id)}>
          Open the account
        </ButtonLink>
      }
    >
      <Columns
        main={
          isWaiting ? (
            <Tasks title="Answer" lead={`By ${english.date(requestDue(office, request))}.`}>
              <OfficeTask
                {...task}
                open
                title="Report it done"
                action={fulfillRequestAction}
                submit="Finish and tell the resident"
              >
                <ReportFields scope={scope} request={request} />
              </OfficeTask>
              <OfficeTask
                {...task}
                title="Decline"
                action={declineRequestAction}
                submit="Decline the request"
                look="danger"
              >
                <NoteField
                  name="note"
                  label="Reason"
                  hint="The resident is sent this, with the right to complain."
                />
              </OfficeTask>
            </Tasks>
          ) : (
            latest && <ToldNotice event={latest} base={staffPath(office)} />
          )
        }
        side={
          <>
            <RequestAnswers
              words={english}
              scope={scope}
              request={request}
              title="What they asked"
            />
            <OrdersFor
              office={office}
              purpose={purposeOfRequest(request)}
              order={
                isWaiting && tripFor(request)
                  ? { action: orderWorkForRequestAction, hidden: { request: id } }
                  : undefined
              }
            />
            {isWaiting && (
              <RequestCost
                title="The fee"
                words={english}
                fee={requestFee(office, account, kind, kind === "restart" ? office.today : madeOn)}
              />
            )}
            <Documents
              words={english}
              documents={documentsOf(office, subject)}
              base={staffPath(office)}
            />
          </>
        }
      />
    </Page>
  );
}
