import { idFrom, or404, queryOf } from "@/app/_doors/params";
import { officeFor } from "@/app/_doors/staff";
import { Cycle } from "@/components/staff/cycle";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { Page } from "@/components/ui/layout";
import { staffPath, type Query } from "@/lib/core/urls";
import { hasUnknownCodes } from "@/lib/operations/imports/glimpse";
import { IMPORTERS } from "@/lib/operations/imports/kinds";
import { awaitsColumns, jobOf, uploadById } from "@/lib/operations/imports/uploads";
import { isUnfinished } from "@/lib/platform/jobs/queue";
import type { Step } from "@/lib/system/today/cycle";
import { commitImportAction } from "../actions";
import { SayCodes } from "./codes";
import { ChooseColumns, type FileProps, FirstRows } from "./columns";
import { Outcome } from "./outcome";

export const metadata = { title: "Import" };

function moveInSteps({ office, upload, glimpse, mapping }: FileProps): Step[] {
  const base = staffPath(office, "imports", upload.id);
  const { outcome } = upload;
  const hasColumns = !awaitsColumns(upload);
  const codes = Object.values(glimpse.codes ?? {}).flat().length;
  const steps = [
    {
      name: "Columns",
      isDone: hasColumns,
      status: "Say what each one is",
      href: `${base}?step=columns`,
    },
    codes > 0 && {
      name: "Codes",
      isDone: hasColumns && !hasUnknownCodes(glimpse, mapping),
      status: `Say what ${codes} of them mean`,
      href: `${base}?step=codes`,
    },
    {
      name: "Problems",
      isDone: outcome?.rejected === 0,
      status: outcome?.rejected === 0 ? "None" : "Fix them here",
      href: `${base}#problems`,
    },
    { name: "Totals", isDone: false, status: "Compare them, then import", href: `${base}#totals` },
  ];
  return steps.filter((step) => step !== false);
}

/** The step that was asked for, or else the first that is still to do. */
function CurrentStep({
  query,
  isChecked,
  ...file
}: FileProps & { query: Query; isChecked: boolean }) {
  const { upload, glimpse, mapping } = file;
  if (!upload.approved && (query.step === "columns" || awaitsColumns(upload)))
    return <ChooseColumns {...file} />;
  if (
    !upload.approved &&
    glimpse.codes &&
    (query.step === "codes" || hasUnknownCodes(glimpse, mapping))
  )
    return <SayCodes {...file} />;
  return (
    <>
      {isChecked && upload.outcome && <Outcome {...file} outcome={upload.outcome} query={query} />}
      <FirstRows {...file} />
    </>
  );
}

export default async function UploadPage({
  params,
  searchParams,
}: PageProps<"/staff/[utility]/imports/[upload]">) {
  const office = await officeFor("manage_accounts", params);
  const id = idFrom((await params).upload);
  // The job is read first: once it shows as done, the upload read after it holds its outcome.
  const job = jobOf(
    office,
    or404(() => uploadById(office, id)),
  );
  const upload = uploadById(office, id);
  const { approved, kind, glimpse, mapping } = upload;
  const file = glimpse &&
    mapping &&
    !isUnfinished(job) && {
      office,
      upload,
      glimpse,
      mapping,
      fields: IMPORTERS[kind].fields(office, glimpse.headers),
    };

  return (
    <Page
      back={{ href: `${staffPath(office, "imports")}?kind=${kind}`, label: "Imports" }}
      kicker={IMPORTERS[kind].title}
      title={upload.fileName}
    >
      {file && kind === "accounts" && !approved && <Cycle steps={moveInSteps(file)} />}
      <JobProgress job={job} label={approved ? "Importing" : "Checking every row"} />
      {approved && job?.status === "failed" && (
        <OfficeForm
          office={office}
          action={commitImportAction}
          hidden={{ upload: id }}
          submit="Import the rest"
        />
      )}
      {file && (
        <CurrentStep
          {...file}
          query={await queryOf(searchParams)}
          isChecked={job?.status === "done"}
        />
      )}
    </Page>
  );
}
