import { redirect } from "next/navigation";
import { officeFor } from "@/app/_doors/staff";
import { JobProgress } from "@/components/staff/job-progress";
import { OfficeForm } from "@/components/staff/office-form";
import { Findings } from "@/components/tariff/findings";
import { ImpactView } from "@/components/tariff/impact-view";
import { WorkingSteps } from "@/components/tariff/working";
import { CheckboxField, TextField } from "@/components/ui/fields";
import { Card, Columns, Empty, Page } from "@/components/ui/layout";
import { Table } from "@/components/ui/table";
import { addDays } from "@/lib/core/calendar";
import { mustExist } from "@/lib/core/invariant";
import { staffPath } from "@/lib/core/urls";
import { noticeBills } from "@/lib/operations/rate-changes/impact";
import { tariffDraftOf } from "@/lib/operations/rate-changes/tariff-drafts";
import { english, wordsIn } from "@/lib/platform/i18n/catalogs";
import { isUnfinished, latestJob } from "@/lib/platform/jobs/queue";
import type { Office } from "@/lib/platform/office/office";
import { isPlaceholder } from "@/lib/rates/tariff/blank";
import { checkTariff } from "@/lib/rates/tariff/check";
import { differences, type Difference } from "@/lib/rates/tariff/compare";
import { checkShape } from "@/lib/rates/tariff/parse";
import type { Tariff, Version } from "@/lib/rates/tariff/schema";
import { previewTariffImpactAction, publishTariffDraftAction } from "../../actions";

export const metadata = { title: "Review the draft" };

/** Water Code §13.187 and §13.1871. */
const NOTICE_DAYS = 35;

function Comparison({
  office,
  tariff,
  version,
}: {
  office: Office;
  tariff: Tariff;
  version: Version;
}) {
  const words = wordsIn("en", tariff);
  const changes = differences(office.version, version);
  const bills = noticeBills(tariff, office.version, version).rows.map(
    ({ usage, nowCents, thenCents }) => ({
      what: `A bill for ${words.t("line.gallons", { gallons: words.number(usage) })}`,
      before: words.money(nowCents),
      after: words.money(thenCents),
    }),
  );
  return (
    <Card title="Beside the rates in force">
      {changes.length === 0 && <Empty>No figure differs yet.</Empty>}
      <Table<Difference>
        caption="What changes"
        rows={[...bills, ...changes]}
        columns={[
          { heading: "What", cell: ({ what }) => what },
          { heading: "Today", cell: ({ before }) => before ?? "None" },
          { heading: "Draft", cell: ({ after }) => <strong>{after ?? "None"}</strong> },
        ]}
      />
    </Card>
  );
}

export default async function ReviewPage({
  params,
}: PageProps<"/staff/[utility]/tariff/draft/review">) {
  const office = await officeFor("configure", params);
  const editor = staffPath(office, "tariff", "draft");
  // The job is read first: once it shows as done, the draft read after it holds its outcome.
  const job = latestJob(office, "impact", 0);
  const { content, revision, working, endsOn, impact } = tariffDraftOf(office) ?? redirect(editor);
  const tariff = checkShape(content).tariff ?? redirect(editor);
  const version = mustExist(tariff.versions[0]);
  const findings = checkTariff(tariff, version);
  const isFirst = isPlaceholder(office.version);
  const noticeHint = `Texas requires ${NOTICE_DAYS} days’ notice, so no sooner than ${english.date(addDays(office.today, NOTICE_DAYS))} if you have given none.`;
  const hint = isFirst
    ? "On or before the oldest read that you will bill from."
    : tariff.texas && tariff.ownership === "investor"
      ? noticeHint
      : "Periods that start on or after it get the new rates.";
  return (
    <Page back={{ href: editor, label: "Editor" }} title="Review and publish">
      <Columns
        main={
          <>
            {working && (
              <Card title="The calculator’s working">
                <WorkingSteps steps={working} />
              </Card>
            )}
            {!isFirst && <Comparison office={office} tariff={tariff} version={version} />}
            <Card title="Tariff check">
              <Findings findings={findings} />
            </Card>
          </>
        }
        side={
          <Card title="Publish" lead="Issued bills never change.">
            <OfficeForm
              office={office}
              action={publishTariffDraftAction}
              hidden={{ revision }}
              submit="Publish these rates"
            >
              <TextField name="effective" type="date" label="Takes effect on" hint={hint} />
              <TextField name="docket" label="Docket or resolution" />
              {!isFirst && (
                <TextField
                  name="endsOn"
                  type="date"
                  label="Last day, if it is temporary"
                  hint="The rates before it then return."
                  defaultValue={endsOn ?? ""}
                />
              )}
              {findings.length > 0 && (
                <CheckboxField name="accepted" label="I have read what the check found" />
              )}
            </OfficeForm>
          </Card>
        }
      />
      {!isFirst && (
        <Card
          title="What it would have done"
          lead="The last 12 months of real use, priced both ways."
        >
          <JobProgress job={impact ? undefined : job} label="Pricing every account’s year" />
          {impact ? (
            <ImpactView impact={impact} />
          ) : (
            !isUnfinished(job) && (
              <OfficeForm
                office={office}
                action={previewTariffImpactAction}
                submit="Price the last 12 months"
                look="secondary"
              />
            )
          )}
        </Card>
      )}
    </Page>
  );
}
