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
import { bankFilesOf, waitingDrafts, type BankFile } from "@/lib/operations/payments/bank/files";
import {
  BANK_FILE_TOO_LARGE,
  bankRepliesSheet,
  MAX_BANK_FILE_BYTES,
} from "@/lib/operations/payments/bank/replies";
import { tryUnseal } from "@/lib/platform/host/sealing";
import { english } from "@/lib/platform/i18n/catalogs";
import type { Office } from "@/lib/platform/office/office";
import { createBankFileAction, markBankFileAction } from "../actions";

export const metadata = { title: "Bank drafts" };

const { money, number, shortDate } = english;
const SETTLED_SHOWN = 6;

function FileRow({ office, file }: { office: Office; file: Omit<BankFile, "sealedContent"> }) {
  const { id, createdOn, sentOn, settledOn, drafts, cents } = file;
  const step = sentOn ? "settled" : "sent";
  return (
    <Amount name={`Made ${shortDate(createdOn)}`} amount={money(cents)}>
      <div className="flex flex-wrap justify-between gap-2">
        Drafts: {number(drafts)}
        <Badge tone={settledOn ? "good" : sentOn ? "info" : "warn"}>
          {settledOn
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
  const waiting = waitingDrafts(office);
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
      <Columns
        main={
          <Card title="Files">
            {waiting.length === 0 ? (
              <Empty>No draft is waiting for a file.</Empty>
            ) : (
              <OfficeForm office={office} action={createBankFileAction} submit="Make the bank file">
                <p>
                  Drafts waiting: {number(waiting.length)}, for {money(sumCents(waiting))}.
                </p>
              </OfficeForm>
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
              <Notice tone="good">New returns and changes: {Number(query.applied)}.</Notice>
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
