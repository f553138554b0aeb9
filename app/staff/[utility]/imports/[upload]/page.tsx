import { Download } from "lucide-react";
import { idFrom, or404 } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { ButtonLink, FileLink } from "@/components/ui/button";
import { Card, Page } from "@/components/ui/layout";
import { Notice } from "@/components/ui/notice";
import { Stat, Stats } from "@/components/ui/stats";
import { Table } from "@/components/ui/table";
import type { ImportOutcome } from "@/db/schema";
import { staffPath } from "@/lib/core/urls";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { jobOf, uploadById, type Upload } from "@/lib/operations/imports/uploads";
import { english } from "@/lib/platform/i18n/catalogs";
import { isUnfinished } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { commitImportAction } from "../actions";
import { ColumnMapping } from "./columns";

export const metadata = { title: "Import" };

const { number } = english;

interface Checked {
  office: Office;
  upload: Upload;
  outcome: ImportOutcome;
}

function NextStep({ office, upload, outcome: { added } }: Checked) {
  if (upload.approved) {
    return (
      <>
        <Notice tone="good" title="The file is imported" />
        {upload.kind === "parallel" && (
          <ButtonLink href={staffPath(office, "parallel")}>See the differences</ButtonLink>
        )}
        {upload.kind === "reads" && (
          <ButtonLink href={staffPath(office, "exceptions")}>Check the exceptions</ButtonLink>
        )}
      </>
    );
  }
  if (added === 0) return <Notice title="There is nothing new to import" />;
  const submit = `Import ${number(added)} ${added === 1 ? "row" : "rows"}`;
  return (
    <OfficeForm
      office={office}
      action={commitImportAction}
      hidden={{ upload: upload.id }}
      submit={submit}
    />
  );
}

function Rejections({ office, upload, outcome: { rejected, firstRejections } }: Checked) {
  const shown =
    rejected > firstRejections.length ? ` The first ${firstRejections.length} are shown.` : "";
  return (
    <Card
      title="Rows to fix"
      lead={`These are left out. Download them, correct them and upload that file.${shown}`}
    >
      <FileLink href={staffPath(office, "imports", upload.id, "rejected")}>
        <Download size={18} /> Download the rows to fix
      </FileLink>
      <Table
        caption="Rows to fix"
        rows={firstRejections}
        columns={[
          { heading: "Row", cell: ({ row }) => row.number },
          { heading: "Column", cell: ({ column }) => column },
          { heading: "Problem", cell: ({ message }) => message },
        ]}
      />
    </Card>
  );
}

export default async function UploadPage({
  params,
}: PageProps<"/staff/[utility]/imports/[upload]">) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).upload);
  // The job is read first: once it shows as done, the upload read after it holds its outcome.
  const job = jobOf(
    office,
    or404(() => uploadById(office, id)),
  );
  const upload = uploadById(office, id);
  const { approved, kind } = upload;
  const outcome = job?.status === "done" && upload.outcome;

  return (
    <Page
      back={{ href: `${staffPath(office, "imports")}?kind=${kind}`, label: "Imports" }}
      kicker={IMPORTERS[kind].title}
      title={upload.fileName}
    >
      <JobProgress job={job} label={approved ? "Importing" : "Checking every row"} />
      {approved && job?.status === "failed" && (
        <OfficeForm
          office={office}
          action={commitImportAction}
          hidden={{ upload: id }}
          submit="Import the rest"
        />
      )}
      {outcome && (
        <>
          <Stats>
            <Stat label="Rows" value={number(outcome.rows)} />
            <Stat
              label={approved ? "Imported" : "Ready"}
              value={number(outcome.added)}
              note={outcome.cents !== 0 && english.money(outcome.cents)}
            />
            <Stat label="Already here" value={number(outcome.unchanged)} />
            <Stat label="To fix" value={number(outcome.rejected)} />
          </Stats>
          {outcome.queued && (
            <Notice tone="warn">
              Matching no account, or perhaps already posted: {number(outcome.queued)}
              {outcome.queuedCents && `, for ${english.money(outcome.queuedCents)} of the total`}.
              They are not posted, and wait under Payments for you to place.
            </Notice>
          )}
          <NextStep office={office} upload={upload} outcome={outcome} />
          {outcome.rejected > 0 && <Rejections office={office} upload={upload} outcome={outcome} />}
        </>
      )}
      {!approved && !isUnfinished(job) && <ColumnMapping office={office} upload={upload} />}
    </Page>
  );
}
