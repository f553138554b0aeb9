import { Printer } from "lucide-react";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { NeedsSignal } from "@/components/field/needs-signal";
import { OfficeForm } from "@/components/staff/office-form";
import { PaymentFields } from "@/components/staff/payment-fields";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { Link } from "@/components/ui/link";
import { Facts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { Table } from "@/components/ui/table";
import { mustExist } from "@/lib/core/invariant";
import { sumCents, toDollars } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import { wasNoticeLifted, wasReconnectionWithdrawn } from "@/lib/operations/corrections/undo-keyed";
import {
  batchById,
  linesOfBatch,
  standingLines,
  type Batch,
  type KeyedLine,
} from "@/lib/operations/payments/counter/batches";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { sentenceCase } from "@/lib/rates/terms/attributes";
import {
  addToBatchAction,
  closeBatchAction,
  reopenBatchAction,
  undoBatchLineAction,
} from "../actions";

export const metadata = { title: "Payment batch" };

const { money } = english;

function Lines({ office, batch, lines }: { office: Office; batch: Batch; lines: KeyedLine[] }) {
  if (lines.length === 0) return <Empty>Each payment appears here as you key it.</Empty>;
  const numbered = lines.map((line, at) => ({ ...line, line: at + 1 })).reverse();
  return (
    <Table
      caption="Payments in this batch, latest first"
      rows={numbered}
      columns={[
        { heading: "Line", isMinor: true, cell: ({ line }) => line },
        {
          heading: "From",
          cell: ({ accountId, number, name, isUndone }) => (
            <>
              <Link href={staffPath(office, "accounts", accountId)} className="link">
                {number} {name}
              </Link>
              {isUndone && wasNoticeLifted(office, batch, accountId) && (
                <span className="block text-sm font-medium text-danger">
                  Its termination notice was lifted. Mail a new one before any shutoff.
                </span>
              )}
              {isUndone && wasReconnectionWithdrawn(office, batch, accountId) && (
                <span className="block text-sm font-medium text-danger">
                  Its order to reconnect was withdrawn. Tell whoever has it.
                </span>
              )}
            </>
          ),
        },
        {
          heading: "Paid by",
          isMinor: true,
          cell: ({ method, reference }) =>
            `${sentenceCase(english.t(`choice.methods.${mustExist(method)}`))} ${reference ?? ""}`,
        },
        {
          heading: "Amount",
          numeric: true,
          cell: ({ cents, isUndone }) => (isUndone ? <s>{money(cents)}</s> : money(cents)),
        },
        {
          heading: <span className="sr-only">Action</span>,
          numeric: true,
          cell: ({ id, isUndone, isReturned }) =>
            isUndone || isReturned ? (
              <Badge tone={isReturned ? "warn" : undefined}>
                {isReturned ? "Returned" : "Undone"}
              </Badge>
            ) : (
              !batch.closedAt && (
                <OfficeForm
                  key={id}
                  office={office}
                  action={undoBatchLineAction}
                  hidden={{ batch: batch.id, entry: id }}
                  submit="Undo"
                  look="quiet"
                />
              )
            ),
        },
      ]}
    />
  );
}

export default async function BatchPage({
  params,
}: PageProps<"/staff/[utility]/payments/batches/[batch]">) {
  const office = await officeFor("collect", params);
  const id = idFrom((await params).batch);
  const batch = or404(() => batchById(office, id));
  const { receivedOn, openedBy, tapeCents, closedAt } = batch;
  const lines = linesOfBatch(office, batch);
  const keyed = standingLines(lines);
  const left = (tapeCents ?? 0) - sumCents(keyed);
  const form = { office, hidden: { batch: id } };
  return (
    <Page
      back={{ href: staffPath(office, "payments"), label: "Payments" }}
      title={`Batch ${id}`}
      lead={`Received ${english.date(receivedOn)}. Started by ${openedBy}.`}
      actions={
        <FileLink
          look={closedAt ? "primary" : "secondary"}
          href={staffPath(office, "payments", "batches", id, "slip")}
        >
          <Printer size={18} /> Deposit slip
        </FileLink>
      }
    >
      {closedAt ? (
        <Notice
          tone={left === 0 ? "good" : "warn"}
          title={
            left === 0
              ? "It ties to the tape, and is closed"
              : "A payment has been reversed since it was closed"
          }
        >
          <OfficeForm
            {...form}
            action={reopenBatchAction}
            submit="Open it again"
            look="secondary"
          />
        </Notice>
      ) : (
        <NeedsSignal>
          <Card>
            {/* An undo starts the form afresh, so that it stops saying that the payment is posted. */}
            <OfficeForm
              key={lines.length - keyed.length}
              {...form}
              action={addToBatchAction}
              submit="Post the payment"
            >
              <PaymentFields office={office} asksAccount isInBatch />
            </OfficeForm>
          </Card>
        </NeedsSignal>
      )}
      <Columns
        main={
          <Card>
            <Lines office={office} batch={batch} lines={lines} />
          </Card>
        }
        side={
          <Card title="Tie to the tape">
            <Facts
              facts={[
                ["Payments", keyed.length],
                [
                  "Keyed",
                  <span key="total" data-testid="batch-total">
                    {money(sumCents(keyed))}
                  </span>,
                ],
                ["Tape", tapeCents !== null && money(tapeCents)],
                [
                  left < 0 ? "Over the tape" : "Still to key",
                  tapeCents !== null && left !== 0 && money(Math.abs(left)),
                ],
              ]}
            />
            {!closedAt && (
              <OfficeForm
                {...form}
                action={closeBatchAction}
                submit="Tie and close the batch"
                look="secondary"
              >
                <TextField
                  name="tapeCents"
                  label="Adding-machine total"
                  inputMode="decimal"
                  autoComplete="off"
                  defaultValue={tapeCents === null ? "" : toDollars(tapeCents)}
                />
              </OfficeForm>
            )}
          </Card>
        }
      />
    </Page>
  );
}
