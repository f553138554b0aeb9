import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { NeedsSignal } from "@/components/field/needs-signal";
import { ShutoffCheck } from "@/components/field/shutoff-check";
import { Documents } from "@/components/requests/documents";
import { OfficeForm, OfficeTask, type OfficeAction } from "@/components/staff/office-form";
import { Only } from "@/components/staff/only";
import { NoteField, TextField } from "@/components/ui/fields";
import { Card, Page, Row } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Facts, type Fact } from "@/components/ui/lists";
import { Notice } from "@/components/ui/notice";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { shutoffObstacle } from "@/lib/operations/collections/shutoff-orders";
import { accountVisited } from "@/lib/operations/field/close";
import { photosOf } from "@/lib/operations/field/photos";
import { meterLine } from "@/lib/output/print/field-lists";
import { WORK_STATUSES } from "@/lib/output/reports/work-lists";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { permits } from "@/lib/platform/office/permissions";
import type { Account } from "@/lib/records/accounts/find";
import { readersNoteAt } from "@/lib/records/accounts/notes";
import { latestRead } from "@/lib/records/meters/reads";
import { currentMeters } from "@/lib/records/meters/swap";
import { workName, workOrderById, type WorkOrder } from "@/lib/records/work-orders/orders";
import {
  answerNotDoneAction,
  callOffAction,
  closeWorkOrderAction,
  confirmCalledOffAction,
  reportNotDoneAction,
} from "../actions";
import { CloseFields } from "./close-fields";

export const metadata = { title: "Work order" };

interface Shown {
  office: Office;
  order: WorkOrder;
}

function Where({ office, order, account }: Shown & { account?: Account }) {
  const note = account && readersNoteAt(office, account.locationId);
  const source = { request: "requests", application: "applications" }[order.cause as string];
  return (
    <Card>
      {order.instructions && <p className="text-lg whitespace-pre-line">{order.instructions}</p>}
      {note && <Notice tone="warn">{note}</Notice>}
      <Facts
        facts={[
          [
            "Customer",
            account && (
              <Link key="account" href={staffPath(office, "accounts", account.id)} className="link">
                {account.name}, {account.number}
              </Link>
            ),
          ],
          [
            "Phone",
            account?.phone && (
              <a key="phone" href={`tel:${account.phone.replace(/[^\d+]/g, "")}`} className="link">
                {account.phone}
              </a>
            ),
          ],
          ["Speaks", account?.language === "es" && "Spanish"],
          ...(account ? currentMeters(office, account.locationId) : []).map((meter): Fact => {
            const last = latestRead(office, meter, office.today) ?? {
              date: meter.setOn,
              reading: meter.firstReading,
            };
            return [
              meterLine(meter),
              `${english.number(last.reading)} on ${english.dayAndMonth(last.date)}`,
            ];
          }),
          ["For", english.date(order.dueOn)],
          [
            "Ordered",
            source && order.sourceId ? (
              <Link key="source" href={staffPath(office, source, order.sourceId)} className="link">
                By the {order.cause}
              </Link>
            ) : (
              `By ${order.madeBy}`
            ),
          ],
        ]}
      />
    </Card>
  );
}

function Ending({ office, order }: Shown) {
  const { id, status, cause, outcome, note, closedAt, closedBy, needsAnswer } = order;
  const button = (action: OfficeAction, hidden: object, submit: string) => (
    <OfficeForm
      office={office}
      action={action}
      hidden={{ order: id, ...hidden }}
      submit={submit}
      look="secondary"
    />
  );
  const isStopped = status === "withdrawn" && cause === "nonpayment";
  const when = english.moment(mustExist(closedAt), office.utility.tariff.time_zone);
  return (
    <div role="status">
      <Notice
        tone={isStopped ? "danger" : status === "done" ? "good" : "warn"}
        title={isStopped ? "Do not shut off" : WORK_STATUSES[status]}
      >
        <p className="whitespace-pre-line">{[outcome, note].filter(Boolean).join("\n")}</p>
        <p className="text-sm">
          {status === "withdrawn" ? `Withdrawn ${when}` : `${when}, by ${closedBy}`}
        </p>
        {isStopped && (
          <Only office={office} may="read_meters">
            <Row>
              {needsAnswer && button(confirmCalledOffAction, { water: "on" }, "The water is on")}
              {needsAnswer && button(confirmCalledOffAction, { water: "off" }, "It is already off")}
            </Row>
          </Only>
        )}
        {status === "not_done" && needsAnswer && (
          <Only office={office} may="manage_accounts">
            <Row>
              {button(answerNotDoneAction, { answer: "again" }, "Order it again")}
              {button(answerNotDoneAction, { answer: "leave" }, "Leave it")}
            </Row>
          </Only>
        )}
      </Notice>
    </div>
  );
}

export default async function WorkOrderPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/work-orders/[order]">) {
  const office = await officeFor("view", params);
  const id = idFrom((await params).order);
  const order = or404(() => workOrderById(office, id));
  const account = accountVisited(office, order, office.today);
  const path = staffPath(office, "work-orders", id);
  const isOpen = order.status === "open";
  const isShutoff = isOpen && order.cause === "nonpayment";
  const obstacle = isShutoff && shutoffObstacle(office, mustExist(order.accountId));
  const form = { office, hidden: { order: id } };
  const mayWork = permits(office.role, "read_meters");
  const { problem } = await queryOf(searchParams);
  return (
    <Page
      narrow
      back={{ href: staffPath(office, "work-orders"), label: "Work orders" }}
      kicker={`Order ${id}`}
      title={workName(order)}
      lead={<span className="text-lg font-medium text-ink">{account?.address ?? order.place}</span>}
    >
      {!isOpen && <Ending office={office} order={order} />}
      {obstacle ? (
        <Notice tone="danger" title="Do not shut off">
          {obstacle.why}
        </Notice>
      ) : (
        isShutoff && <ShutoffCheck url={`${path}/check`} phone={office.utility.phone} />
      )}
      {isOpen && order.dueOn > office.today && (
        <Notice tone="warn" title={`This is for ${english.date(order.dueOn)}`} />
      )}
      <Where office={office} order={order} account={account} />
      {isOpen && mayWork && (
        <NeedsSignal>
          <Card>
            {!obstacle && (
              <OfficeForm
                {...form}
                action={closeWorkOrderAction}
                submit={isShutoff ? "It is shut off" : "It is done"}
                look={isShutoff ? "danger" : "primary"}
              >
                <CloseFields office={office} order={order} account={account} />
              </OfficeForm>
            )}
            <div className="-mb-2 divide-y">
              <OfficeTask
                {...form}
                title="It could not be done"
                action={reportNotDoneAction}
                submit="Hand it back to the office"
                look="secondary"
              >
                <NoteField name="note" label="What stopped you" />
              </OfficeTask>
              <OfficeTask
                {...form}
                title="Withdraw the order"
                action={callOffAction}
                submit="Withdraw it"
                look="secondary"
              >
                <TextField name="why" label="Why" hint="Field staff see this." />
              </OfficeTask>
            </div>
          </Card>
        </NeedsSignal>
      )}
      <Documents
        words={english}
        title="Photos"
        documents={photosOf(office, order)}
        base={staffPath(office)}
        upload={
          mayWork
            ? {
                action: `${path}/photos`,
                problem,
                help: "Only staff see them.",
                label: "Add a photo",
              }
            : undefined
        }
      />
    </Page>
  );
}
