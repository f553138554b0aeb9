import { Download } from "lucide-react";
import { queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { OfficeForm } from "@/components/staff/office-form";
import { SheetTable } from "@/components/staff/sheet-table";
import { FileLink } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { MoreLink } from "@/components/ui/link";
import { Amount, Amounts } from "@/components/ui/lists";
import { Badge, Notice } from "@/components/ui/notice";
import { UploadForm } from "@/components/ui/upload-form";
import { sumCents } from "@/lib/core/numbers";
import { staffPath } from "@/lib/core/urls";
import {
  bankFilesOf,
  describeNextFile,
  nextBankFile,
  type BankFile,
} from "@/lib/operations/payments/bank/files";
import {
  BANK_FILE_TOO_LARGE,
  bankRepliesSheet,
  heldReplies,
  MAX_BANK_FILE_BYTES,
} from "@/lib/operations/payments/bank/replies";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { createBankFileAction, markBankFileAction, settleReplyAction } from "../actions";

export const metadata = { title: "Bank drafts" };

const { money, number, shortDate } = english;
const SETTLED_SHOWN = 6;

function FileRow({ office, file }: { office: Office; file: Omit<BankFile, "sealedContent"> }) {
  const { id, createdOn, sentOn, settledOn, drafts, cents } = file;
  const step = sentOn ? "settled" : "sent";
  return (
    <Amount name={`Made ${shortDate(createdOn)}`} amount={money(cents)}>
      <div className="flex flex-wrap justify-between gap-2">
        {drafts > 0 ? `Drafts: ${number(drafts)}` : "Prenotes only"}
        <Badge tone={settledOn ? "good" : sentOn ? "info" : "warn"}>
          {settledOn && cents > 0
            ? `Settled ${shortDate(settledOn)}`
            : sentOn
              ? `Sent ${shortDate(sentOn)}`
              : "Not sent yet"}
        </Badge>
      </div>
      {!settledOn && (
        <div className="space-y-4 pt-3 text-ink">
          <FileLink
            look={sentOn ? "secondary" : "primary"}
            href={staffPath(office, "payments", "bank", id)}
          >
            <Download size={18} /> {sentOn ? "Download it again" : "Download the file"}
          </FileLink>
          <OfficeForm
            office={office}
            action={markBankFileAction}
            hidden={{ file: id, step }}
            submit={`Record it as ${step}`}
            look="secondary"
          >
            <TextField
              name="date"
              type="date"
              label={sentOn ? "Day the money arrived" : "Day the bank accepted it"}
              defaultValue={office.today}
            />
          </OfficeForm>
        </div>
      )}
    </Amount>
  );
}

export default async function BankPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/payments/bank">) {
  const office = await officeFor("collect", params);
  const query = await queryOf(searchParams);
  const next = nextBankFile(office);
  const held = heldReplies(office);
  const files = bankFilesOf(office).filter(
    ({ settledOn }, index) => !settledOn || index < SETTLED_SHOWN,
  );
  const text = {
    label: "File",
    hint: "In NACHA format, as the bank gave it.",
    submit: "Apply the file",
    heading: "There is a problem",
    tooLarge: BANK_FILE_TOO_LARGE,
  };
  return (
    <Page
      back={{ href: staffPath(office, "payments"), label: "Payments" }}
      title="Bank drafts"
      lead="Make a file, upload it to your bank once, and record each step."
    >
      {!office.utility.settings.bank && (
        <Notice tone="warn" title="Drafts are off">
          <MoreLink href={staffPath(office, "settings", "payments")}>
            Enter your bank’s details
          </MoreLink>
        </Notice>
      )}
      {held.map(({ id, code, name, cents, outcome, accountId }) => (
        <Notice key={id} tone="warn" title={`${code} for ${name}, ${money(cents)}`}>
          <p>{outcome}</p>
          {accountId && (
            <MoreLink href={staffPath(office, "accounts", accountId)}>Open the account</MoreLink>
          )}
          <OfficeForm
            office={office}
            action={settleReplyAction}
            hidden={{ reply: id }}
            submit="It is dealt with"
            look="secondary"
          />
        </Notice>
      ))}
      <Columns
        main={
          <Card title="Files">
            {next.drafts.length + next.prenotes.length === 0 ? (
              <Empty>No draft is ready for a file.</Empty>
            ) : (
              <OfficeForm office={office} action={createBankFileAction} submit="Make the bank file">
                <p>{describeNextFile(next)}</p>
              </OfficeForm>
            )}
            {next.held.length > 0 && (
              <p className="text-muted">
                Drafts held until a new bank account has been tested: {number(next.held.length)},
                for {money(sumCents(next.held))}. They already count as paid.
              </p>
            )}
            <Amounts>
              {files.map((file) => (
                <FileRow key={file.id} office={office} file={file} />
              ))}
            </Amounts>
          </Card>
        }
        side={
          <Card title="Return or change file" lead="Applying the same file twice changes nothing.">
            {query.applied && (
              <Notice tone={held.length > 0 ? "warn" : "good"}>
                New returns and changes: {Number(query.applied)}.{" "}
                {held.length > 0 && `Waiting for you, above: ${held.length}.`}
              </Notice>
            )}
            <UploadForm
              action={staffPath(office, "payments", "bank", "returns")}
              maxBytes={MAX_BANK_FILE_BYTES}
              look="secondary"
              text={text}
              problem={tryUnseal("message", query.problem ?? "")}
            />
          </Card>
        }
      />
      <Card title={bankRepliesSheet.title}>
        <SheetTable
          office={office}
          sheet={bankRepliesSheet}
          query={query}
          href={({ accountId }) =>
            accountId ? staffPath(office, "accounts", accountId) : undefined
          }
          empty="The bank has sent nothing back."
        />
      </Card>
    </Page>
  );
}
